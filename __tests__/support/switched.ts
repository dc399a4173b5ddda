// The tests of this project run as they would after every schema has switched to generated code.
import { switchAfter } from '../../src/compile/switching';

switchAfter(0);
