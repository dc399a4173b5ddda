// Turns a file's bytes into text with LF line ends.
import { closeSync, openSync, readSync } from 'node:fs';
import { ConfigFileError } from '../formats/file-error';

const MAX_MEBIBYTES = 16;
const CHUNK_BYTES = 64 * 1024;

/** Reads in chunks, since a pipe or a device has no size to check beforehand. */
function readBytes(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= MAX_MEBIBYTES * 2 ** 20;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const size = readSync(descriptor, chunk);
      if (!size) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, size));
      total += size;
    }
    throw new ConfigFileError(file, `it is larger than ${MAX_MEBIBYTES} MiB`);
  } finally {
    closeSync(descriptor);
  }
}

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd < 2) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

function decode(file: string, bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return withLineFeeds(text);
  } catch {
    // Reported below, with the line.
  }
  const [readable = ''] = withLineFeeds(new TextDecoder(encoding).decode(bytes)).split(/[\0\ufffd]/, 1);
  throw new ConfigFileError(file, 'it is not UTF-8 or UTF-16 text; save it as UTF-8', readable.split('\n').length);
}

/** Returns `undefined` when there is no such file. */
export function readFileText(file: string): string | undefined {
  try {
    return decode(file, readBytes(file));
  } catch (error) {
    if (error instanceof ConfigFileError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new ConfigFileError(file, code === 'EISDIR' ? 'it is a directory' : `the system refused (${code})`);
  }
}
