// Reads and parses the files that the program lists.
import { once } from '../../helpers/once';
import { hasOwn, isRecord, type Fields } from '../../helpers/values';
import { renderPath } from '../../report/render';
import { suggest } from '../../report/suggest';
import { withLineFeeds } from '../formats/decode';
import { ConfigFileError } from '../formats/file-error';
import type { PlainParser } from '../formats/full-parser';
import type { Host } from '../formats/host';
import { isBare, isRawScalar, type Lines } from '../formats/parsed';
import { parseOrRefuse, parserFor, parsersOf, type Parsers } from '../formats/parsers';
import { namingPastedText } from '../formats/pasted-text';
import type { ConfigOptions } from '../options';
import type { Context } from './context';
import { linesAt, type Content } from './file-layers';
import { isPattern, lookAlikesOf, NO_PATTERNS, noteMissingFile } from './missing-files';

function assertSettings(content: Content, what: string): Content {
  if (content.value === undefined || (isRecord(content.value) && !isRawScalar(content.value))) return content;
  throw new ConfigFileError(content.file, `${what} is not an object of settings`, content.lines?.()?.line);
}

/** The part of a file under some keys, with its own lines. */
function sectionIn(whole: Content, keys: readonly string[], isOptional: boolean): Content {
  let content = whole;
  for (const [depth, key] of keys.entries()) {
    const holder = (content.value ?? {}) as Fields;
    const name = `the section ${renderPath(keys.slice(0, depth + 1))}`;
    if (!hasOwn(holder, key)) {
      if (isOptional) return { ...whole, value: undefined };
      throw new ConfigFileError(whole.file, `it lacks ${name}${suggest(key, Object.keys(holder))}`);
    }
    const inner = holder[key];
    const lines = (): Lines | undefined => linesAt(whole.lines?.(), keys.slice(0, depth + 1));
    content = assertSettings({ ...whole, value: isBare(inner) ? undefined : inner, lines }, name);
  }
  return content;
}

type GivenFile = NonNullable<ConfigOptions['files']>[number];

interface FileToRead {
  file: string;
  isOptional: boolean;
  /** The keys that lead to the settings. */
  section: string[];
}

function fileToRead(given: Exclude<GivenFile, { value: object }>, host: Host): FileToRead {
  const { path, optional, section = [] } = typeof given === 'object' && 'path' in given ? given : { path: given };
  return { file: host.pathOf(path), isOptional: !!optional, section: [section].flat() };
}

function parseFile({ file, isOptional, section }: FileToRead, text: string, parsers: Parsers): Content {
  const parse = parserFor(file, parsers);
  const whole = namingPastedText(text, () => assertSettings({ file, ...parseOrRefuse(parse, text, file) }, 'its root'));
  const mistake = whole.mistakes?.find(({ path }) => section.every((key, depth) => path[depth] === key));
  if (mistake) throw new ConfigFileError(file, mistake.reason, mistake.line);
  return sectionIn(whole, section, isOptional);
}

export function readFiles(
  given: readonly GivenFile[],
  givenParsers: Readonly<Record<string, PlainParser>> | undefined,
  host: Host,
  context: Context,
): Content[] {
  const parsers = once(() => parsersOf(host.parsers, givenParsers));
  const items = given.map((one) => (typeof one === 'object' && 'value' in one ? one : fileToRead(one, host)));
  const isListed = (file: string): boolean => items.some((item) => 'file' in item && item.file === file);

  function readMissing({ file, isOptional }: FileToRead): Content {
    const meant = lookAlikesOf(file, [...parsers().keys()], host).find((other) => !isListed(other));
    if (!isOptional) {
      const advice = meant ? `; did you mean ${meant}?` : isPattern(file) ? `; ${NO_PATTERNS}` : '';
      throw new ConfigFileError(file, host.whyNoText(file, 'missing') + advice);
    }
    noteMissingFile(file, context);
    if (meant) throw new ConfigFileError(meant, `the program looks for ${file}; rename it, or list it in files`);
    return { file, value: undefined };
  }

  return items.map((item) => {
    if ('value' in item) {
      return assertSettings({ file: item.name, isInMemory: true, value: item.value ?? null }, 'its root');
    }
    const content = host.readText(item.file);
    if (content === 'missing') return readMissing(item);
    if (content === 'directory') throw new ConfigFileError(item.file, host.whyNoText(item.file, content));
    return parseFile(item, withLineFeeds(content.text), parsers());
  });
}
