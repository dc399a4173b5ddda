import { hideCredentialsInKey } from '../../secrecy/credentials';
import { decode } from '../formats/decode';
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Parser } from '../formats/parsed';
import { tomlParser } from '../formats/toml';
import { yamlParser } from '../formats/yaml';
import { requirePeer } from './modules';

const MAX_MEBIBYTES = 16;
export const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;
const CHUNK_BYTES = 64 * 1024;

/** Reads until the end, since a pipe or a device has no size to check beforehand. */
function readBytes(file: string): Buffer {
  const { closeSync, fstatSync, openSync, readSync } = process.getBuiltinModule('node:fs');
  const descriptor = openSync(file, 'r');
  try {
    let bytes = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, MAX_BYTES) + CHUNK_BYTES);
    for (let total = 0; total <= MAX_BYTES;) {
      if (total === bytes.length) bytes = Buffer.concat([bytes], 2 * total);
      const size = readSync(descriptor, bytes, total, bytes.length - total, null);
      if (!size) return bytes.subarray(0, total);
      total += size;
    }
    throw new ConfigFileError(file, `it is larger than ${MAX_MEBIBYTES} MiB`);
  } finally {
    closeSync(descriptor);
  }
}

const decodeBytes = (file: string, bytes: Uint8Array): string =>
  decode(file, bytes, process.getBuiltinModule('node:util').TextDecoder);

/** Deno's errors have a name and no code. */
function refusal(path: string, { code, name }: NodeJS.ErrnoException): ConfigFileError {
  const isPermission = /^(EACCES|EPERM|ERR_ACCESS_DENIED|NotCapable|PermissionDenied)$/.test(code ?? name);
  return new ConfigFileError(
    path,
    `${isPermission ? 'there is no permission to read it' : 'the system refused'} (${code ?? name})`,
  );
}

function pathOfUrl(url: string): string {
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(url);
  } catch {
    throw new ConfigFileError(
      hideCredentialsInKey(url),
      'a file: URL needs three slashes and an absolute path; or give a plain path',
    );
  }
}

const parseYaml: Parser = (text, file) => yamlParser(requirePeer('yaml', file))(text, file);
const parseToml: Parser = (text, file) => tomlParser(requirePeer('smol-toml', file))(text, file);

export const NODE: Host = {
  readText(path) {
    try {
      return { text: decodeBytes(path, readBytes(path)) };
    } catch (error) {
      if (error instanceof ConfigFileError) throw error;
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') return 'missing';
      if (code === 'EISDIR') return 'directory';
      throw refusal(path, error as Error);
    }
  },

  textIn(bytes) {
    try {
      return decodeBytes('', new Uint8Array(bytes));
    } catch {
      return undefined;
    }
  },

  whyNoText(path, found) {
    if (found === 'directory') return 'it is a directory';
    return `there is no such file${process.getBuiltinModule('node:path').isAbsolute(path) ? '' : ` in the working directory, ${process.cwd()}`}`;
  },

  list(folder) {
    try {
      return process.getBuiltinModule('node:fs').readdirSync(folder);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT') return undefined;
      throw code === 'ENOTDIR' ? new ConfigFileError(folder, 'it is not a directory') : refusal(folder, error as Error);
    }
  },

  peekInto(folder) {
    try {
      return process.getBuiltinModule('node:fs').readdirSync(folder).sort();
    } catch {
      return [];
    }
  },

  absolutePath(path, writtenIn) {
    const { dirname, resolve, sep } = process.getBuiltinModule('node:path');
    // No path at all must not become a folder, into which a program would then write.
    if (path === '') return path;
    const isInHome = path === '~' || path.startsWith('~/') || path.startsWith(`~${sep}`);
    return isInHome
      ? resolve(process.getBuiltinModule('node:os').homedir(), `.${path.slice(1)}`)
      : resolve(dirname(writtenIn ?? '.'), path);
  },

  pathOf(given) {
    const text = typeof given === 'string' ? given : given.href;
    if (text.startsWith('file://')) return pathOfUrl(text);
    if (typeof given === 'string') return given;
    throw new ConfigFileError(`${text.split(':', 1)[0]}:`, 'only a file: URL can be read');
  },

  parsers: { yaml: parseYaml, yml: parseYaml, toml: parseToml },
};

export const processEnvironment = (): object => process.env;

export const workingFolder = (): string => process.cwd();

/** A host whose relative paths start at `folder`, wherever the program goes later. Reports keep them short until then. */
export function hostIn(folder: string): Host {
  const { join, resolve } = process.getBuiltinModule('node:path');
  const at = (path: string): string => (process.cwd() === folder ? path : resolve(folder, path));
  return {
    ...NODE,
    readText: (path) => NODE.readText(at(path)),
    whyNoText: (path, found) => NODE.whyNoText(at(path), found),
    list: (path) => NODE.list(at(path)),
    peekInto: (path) => NODE.peekInto(at(path)),
    absolutePath: (path, writtenIn = join(folder, 'file')) => NODE.absolutePath(path, resolve(folder, writtenIn)),
  };
}
