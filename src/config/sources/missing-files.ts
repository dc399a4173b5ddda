// An optional file that is missing is no error. But it may be missing only because its path has a typo.
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Context } from './context';

const PATTERN = /\*|\{[^{}]*,[^{}]*\}/;
const FOLDER_STEM_AND_EXTENSION = /^(.*[\\/])?([^\\/]+)\.([^.\\/]+)$/;

export const isPattern = (file: string): boolean => PATTERN.test(file);

export const NO_PATTERNS = 'a path is never a pattern, so list each file';

export function noteMissingFile(file: string, { notFound }: Context): void {
  if (isPattern(file)) throw new ConfigFileError(file, `no file has that name; ${NO_PATTERNS}`);
  notFound.push(file);
}

/** The files beside a missing one that differ only by letter case or by format: `config.yml` for `config.yaml`. */
export function lookAlikesOf(file: string, extensions: readonly string[], host: Host): string[] {
  const [, folder = '', stem] = FOLDER_STEM_AND_EXTENSION.exec(file) ?? [];
  if (!stem) return [];
  const wanted = extensions.map((extension) => `${stem.toLowerCase()}.${extension}`);
  return host
    .peekInto(folder || '.')
    .filter((name) => wanted.includes(name.toLowerCase()))
    .map((name) => folder + name)
    .filter((other) => other !== file);
}
