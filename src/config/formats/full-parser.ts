// A parser that people pass in `parsers` is a function from text to a value. Ours carry their full form with them.
import { isArray, isPlainObject, type Fields } from '../../helpers/values';
import { ConfigFileError, INEXACT_NUMBER } from './file-error';
import { isRawScalar, type Parser } from './parsed';

const FULL_PARSER = Symbol.for('propshape.parser');

export type PlainParser = (text: string) => unknown;

/** A parsed value without the spellings that only a schema could use. */
export function plainValue(value: unknown, file: string): unknown {
  if (isRawScalar(value) && value.isInexact) throw new ConfigFileError(file, INEXACT_NUMBER);
  if (isRawScalar(value)) return value.value;
  if (isArray(value)) return value.map((item) => plainValue(item, file));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainValue(item, file)]));
}

export const asPlainParser = (parser: Parser, name: string): PlainParser =>
  Object.assign((text: string) => plainValue(parser(text, name).value, name), { [FULL_PARSER]: parser });

export const fullParserOf = (parse: PlainParser): Parser | undefined =>
  (parse as unknown as Fields)[FULL_PARSER] as Parser | undefined;
