// Turns a file's bytes into text.

import { ConfigFileError } from './file-error';

/** Without a byte-order mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 1024);
  if (!sample.includes(0)) return 'utf-8';
  const zerosAt = (parity: number): number => sample.filter((byte, index) => !byte && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd < 2) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export function decode(file: string, bytes: Uint8Array, Decoder: typeof globalThis.TextDecoder): string {
  const encoding = encodingOf(bytes);
  try {
    const text = new Decoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below, with the line.
  }
  const [readable = ''] = withLineFeeds(new Decoder(encoding).decode(bytes)).split(/[\0\ufffd]/, 1);
  throw new ConfigFileError(file, 'it is not UTF-8 or UTF-16 text; save it as UTF-8', readable.split('\n').length);
}
