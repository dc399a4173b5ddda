// The entry `propshape/toml`. Its import is static, so that a bundler takes the library along.
import * as library from 'smol-toml';
import { asPlainParser } from './formats/full-parser';
import { tomlParser } from './formats/toml';

/** Our TOML parser, with its checks, for a bundle that ships without node_modules: `parsers: { toml }`. */
const toml: (text: string) => unknown = asPlainParser(tomlParser(library), 'the TOML text');
export default toml;
