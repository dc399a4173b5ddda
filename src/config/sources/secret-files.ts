// Secrets that are mounted as files: one that `NAME_FILE` points to, or a folder of them.
import { closest } from '../../helpers/near';
import { HIDDEN, hideCredentialsInKey } from '../../secrecy';
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Reading } from '../layers/entry';
import { FILE_SUFFIX, stemOf, type Catalog } from '../settings/catalog';
import { lettersOf } from '../settings/names';
import type { Context } from './context';
import { MAX_NEAR_MISS_SEARCHES } from './strays';
import { ifSet, type Table, type Variable } from './table';

const LAST_LINE_END = /\r?\n$/;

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
    return { value: content.text.replace(LAST_LINE_END, ''), secret: 'file' };
  } catch (error) {
    if (!(error instanceof ConfigFileError)) throw error;
    return unreadable(error.reason, 'format');
  }
}

const isOurs = ({ knownAs, itemOf }: Catalog, name: string): boolean => !!knownAs(name) || !!itemOf(name);

/** Lets `NAME_FILE` give the value of `NAME`. A setting whose own name ends in `_FILE` keeps that name. */
export function withSecretFiles(table: Table, catalog: Catalog, host: Host): Table {
  const mayHaveFile = (name: string): boolean => isOurs(catalog, name) && !isOurs(catalog, name + FILE_SUFFIX);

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
  };
}

/** Warns of a file whose name is close to that of a setting which has no file. It is never opened. */
function warnOfNearMisses(folder: string, files: readonly string[], { catalog, warn }: Context): void {
  const present = new Set(files.map((file) => file.toUpperCase()));
  const used = new Set<string>();
  const wanted = new Map<string, string>();
  for (const { path, own, derived, variable, isCurrent } of catalog.settings) {
    const dotted = path.map(String).join('.');
    const names = [dotted, ...own, ...derived].map((name) => name.toUpperCase());
    for (const name of names) used.add(name);
    if (!isCurrent || names.some((name) => present.has(name))) continue;
    for (const name of names) wanted.set(lettersOf(name), variable ? `${variable} or ${dotted}` : dotted);
  }
  for (const file of files.slice(0, MAX_NEAR_MISS_SEARCHES)) {
    if (file.startsWith('.') || used.has(file.toUpperCase()) || isOurs(catalog, file.toUpperCase())) continue;
    const name = lettersOf(file.replace(/\.txt$/i, ''));
    const meant = wanted.get(name) ?? (name.length > 5 && wanted.get(closest(name, wanted.keys(), 1) ?? ''));
    if (meant) warn(`${folder}/${file}: is not read, as no setting has that name; rename it to ${meant}`);
  }
}

/** Only files that are named as a setting are opened, so the `..data` links of Kubernetes never are. */
export function secretsFolderTable(given: string | { href: string }, host: Host, context: Context): Table {
  const { catalog } = context;
  const folder = host.pathOf(given).replace(/(?<=.)[\\/]$/, '');
  const listed = host.list(folder)?.sort();
  context.secretsFolder = folder;
  if (listed) warnOfNearMisses(folder, listed, context);
  else context.notFound.push(folder);
  const files = new Set(listed);
  const byUpperCase = new Map([...files].map((file) => [file.toUpperCase(), file]));

  // Several names and references may ask for one file.
  const readings = new Map<string, Reading>();

  function read(name: string): Variable | undefined {
    const file = files.has(name) ? name : byUpperCase.get(name.toUpperCase());
    if (file === undefined) return undefined;
    const source = `${folder}/${file}`;
    if (!readings.has(file)) readings.set(file, readSecret(source, 'its file', host));
    return { name, source, from: 'secretFile', ...readings.get(file)! };
  }

  return {
    names: () => [...byUpperCase.keys()].filter((name) => isOurs(catalog, name)),
    get: (name) => (isOurs(catalog, name) ? read(name) : undefined),
    getByPath: read,
  };
}
