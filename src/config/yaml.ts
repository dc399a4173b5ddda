// The entry `propshape/yaml`. Its import is static, so that a bundler takes the library along.
import * as library from 'yaml';
import { asPlainParser } from './formats/full-parser';
import { yamlParser } from './formats/yaml';

/** Our YAML parser, with its lines and checks, for a bundle that ships without node_modules: `parsers: { yaml }`. */
const yaml: (text: string) => unknown = asPlainParser(yamlParser(library), 'the YAML text');
export default yaml;
