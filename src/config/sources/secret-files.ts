// Secrets that are mounted as files: one that `NAME_FILE` points to, or a folder of them.
import { HIDDEN, hideCredentialsInKey } from '../../secrecy';
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Reading } from '../layers/entry';
import { FILE_SUFFIX, stemOf, type Catalog } from '../settings/catalog';
import type { Context } from './context';
import { isOurs, nearMissFinder, notReadAs } from './secret-names';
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

/** Only files that are named as a setting are opened, so the `..data` links of Kubernetes never are. */
export function secretsFolderTable(given: string | { href: string }, host: Host, context: Context): Table {
  const { catalog } = context;
  const folder = host.pathOf(given).replace(/(?<=.)[\\/]$/, '');
  const listed = host.list(folder)?.sort();
  context.secretsFolder = folder;
  if (!listed) context.notFound.push(folder);
  const meantBy = nearMissFinder(listed ?? [], catalog);
  for (const file of listed ?? []) {
    const meant = !file.startsWith('.') && meantBy(file);
    if (meant) context.warn(`${folder}/${file}: ${notReadAs(meant)}`);
  }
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
