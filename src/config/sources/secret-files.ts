// Secrets that are mounted as files: one that `NAME_FILE` points to, or a folder of them.
import { oncePerText } from '../../helpers/once';
import { HIDDEN, hideCredentialsInKey } from '../../secrecy';
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Reading } from '../layers/entry';
import { isVariable, nameFinder, setsSecret } from '../names/catalog';
import type { NameContext } from '../names/context';
import { isSetAside, mayHoldSettings, mayMatter } from '../names/folders';
import { FILE_SUFFIX, stemOf } from '../names/spelling';
import { isCommonVariable } from '../names/system-variables';
import type { Context } from './context';
import { ifSet, type Table, type Variable } from './table';

const MAX_FOLDER_LEVELS = 8;
const MAX_FILES = 100_000;

export const withoutLastLineEnd = (text: string): string => text.replace(/\r?\n$/, '');

function readSecret(path: string, what: string, host: Host): Reading {
  const unreadable = (reason: string, code: 'missing' | 'format'): Reading => ({
    value: undefined,
    secret: 'file',
    problem: { code, message: `cannot read ${what}: ${reason}` },
  });
  try {
    const content = host.readText(path);
    if (typeof content === 'string') {
      return unreadable(host.whyNoText(path, content), content === 'missing' ? 'missing' : 'format');
    }
    return { value: withoutLastLineEnd(content.text), secret: 'file' };
  } catch (error) {
    if (!(error instanceof ConfigFileError)) throw error;
    return unreadable(error.reason, 'format');
  }
}

/**
 * Lets `NAME_FILE` give the value of `NAME`: that of any setting with `secretFiles: true`, and otherwise that of a secret.
 * A setting whose own name ends in `_FILE` keeps that name.
 */
export function withSecretFiles(table: Table, { catalog, secretFiles }: Context, host: Host): Table {
  const isOn =
    secretFiles ?? table.names().some((name) => name.endsWith(FILE_SUFFIX) && setsSecret(catalog, stemOf(name)!));
  if (table.kind === 'secretFile' || !isOn) return table;
  const mayHaveFile = (name: string): boolean =>
    (secretFiles ? isVariable(catalog, name) : setsSecret(catalog, name) && !isCommonVariable(name + FILE_SUFFIX)) &&
    !isVariable(catalog, name + FILE_SUFFIX);

  function get(name: string): Variable | undefined {
    const direct = table.get(name);
    const pointer = ifSet(table.get(name + FILE_SUFFIX));
    if (!pointer || !mayHaveFile(name)) return direct;
    const variable = { name, source: pointer.source, from: 'secretFile', secret: 'file' } as const;
    if (pointer.problem) return { ...pointer, ...variable };
    if (ifSet(direct)) {
      const message = `is set by both ${name} and ${pointer.name}; remove one`;
      return { ...variable, value: undefined, problem: { code: 'custom', message } };
    }
    const path = String(pointer.value).trim();
    const shown = pointer.secret ? HIDDEN : hideCredentialsInKey(path);
    const reading = readSecret(path, `${shown}, which ${pointer.name} names`, host);
    return { ...variable, ...reading, source: reading.problem ? pointer.source : `${shown} via ${pointer.source}` };
  }

  // A file may be a pipe, which can be read only once.
  const known = new Map<string, Variable | undefined>();
  const asRead = (name: string): string => (stemOf(name) && mayHaveFile(stemOf(name)!) ? stemOf(name)! : name);
  return {
    ...table,
    names: () => [...new Set(table.names().map(asRead))],
    get: (name) => (known.has(name) ? known : known.set(name, get(name))).get(name),
    nameFor: (reference) => table.nameFor?.(reference) ?? reference,
  };
}

/** The paths of the files in a folder, and in those of its folders that may hold ours. Nothing, if it does not exist. */
function filesIn(folder: string, host: Host, names: NameContext): string[] | undefined {
  const { catalog } = names;
  // A watch asks again at each look.
  const matters = oncePerText((path) => mayMatter(path, names));
  const paths = host.list(folder, matters)?.sort();
  if (!paths) return undefined;
  const files: string[] = [];
  // The loop also meets the paths that it adds.
  for (const path of paths) {
    if (isSetAside(path, catalog)) continue;
    const mayDescend =
      paths.length < MAX_FILES && path.split('/').length < MAX_FOLDER_LEVELS && mayHoldSettings(path, catalog);
    const inner = mayDescend ? host.peekInto(`${folder}/${path}`, (name) => matters(`${path}/${name}`)) : [];
    for (const name of inner) paths.push(`${path}/${name}`);
    if (!inner.length) files.push(path);
  }
  return files;
}

export function secretsFolderTable(
  given: string | { href: string },
  host: Host,
  names: NameContext,
  context: Context,
): Table {
  const folder = host.pathOf(given).replace(/(?<=.)[\\/]$/, '');
  const listed = filesIn(folder, host, names);
  context.secretsFolder = folder;
  if (!listed) context.notFound.push(folder);
  const files = new Set(listed);
  // A name and several references may ask for one file.
  const known = new Map<string, Variable>();

  function get(name: string): Variable | undefined {
    const source = `${folder}/${name}`;
    if (files.has(name) && !known.has(name)) {
      known.set(name, { name, source, from: 'secretFile', ...readSecret(source, 'its file', host) });
    }
    return known.get(name);
  }

  return {
    kind: 'secretFile',
    source: folder,
    names: () => [...files],
    get,
    nameFor: nameFinder([...files], context.catalog),
  };
}
