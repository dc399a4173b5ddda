import { basename } from 'node:path';
import { MAX_DEPTH } from '../../rules/limits';
import { isArray, isPlainObject, isRecord } from '../../rules/values';
import type { Entry } from '../layers/entry';
import { ConfigFileError, TOO_DEEP } from '../formats/file-error';
import { readFileText } from '../node/file-text';
import { parseJson } from '../formats/json';
import type { ConfigOptions } from '../options';
import type { Parser, Warn } from '../formats/parsed';
import { parseToml } from '../formats/toml';
import { parseYaml } from '../formats/yaml';

const BUILT_IN = { json: parseJson, jsonc: parseJson, yaml: parseYaml, yml: parseYaml, toml: parseToml };

const adapt =
  (parse: (text: string) => unknown): Parser =>
  (text, file) => {
    try {
      return { value: text.trim() ? parse(text) : undefined };
    } catch {
      throw new ConfigFileError(file, 'the given parser threw an error, which is withheld as it may quote a secret');
    }
  };

function parserFor(file: string, given: ConfigOptions['parsers'] = {}): Parser {
  const parsers = new Map<string, Parser>(Object.entries(BUILT_IN));
  for (const [name, parse] of Object.entries(given)) parsers.set(name.toLowerCase().replace(/^\./, ''), adapt(parse));
  const parser = parsers.get(basename(file).toLowerCase().split('.').pop()!);
  if (parser) return parser;
  const known = [...parsers.keys()].map((extension) => `.${extension}`).join(', ');
  throw new ConfigFileError(
    file,
    `its extension is none of ${known}; use "parsers" for another format, or "envFiles" for an env file`,
  );
}

const isTooDeep = (value: unknown, depth: number): boolean =>
  (isArray(value) || isPlainObject(value)) &&
  (depth > MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1)));

export function fileLayers({ files = [], parsers }: ConfigOptions, warn: Warn): Entry[] {
  return files.flatMap((given): Entry[] => {
    const { path, optional } = typeof given === 'string' ? { path: given, optional: false } : given;
    const text = readFileText(path);
    if (text === undefined && !optional) throw new ConfigFileError(path, 'there is no such file');
    const { value, lines } = text === undefined ? { value: undefined } : parserFor(path, parsers)(text, path, warn);
    if (value === undefined) return [];
    if (!isRecord(value)) throw new ConfigFileError(path, 'its root is not an object of settings', lines?.line);
    if (isTooDeep(value, 1)) throw new ConfigFileError(path, TOO_DEEP);
    const { $schema, ...settings } = value;
    return [{ value: settings, kind: 'file', from: path, lines }];
  });
}
