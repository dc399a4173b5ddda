// Turns a file's bytes into text.
import { ConfigFileError } from './file-error';

/** Windows saves UTF-16 with a byte-order mark. */
const ENCODINGS_BY_MARK: Record<string, string> = { '255,254': 'utf-16le', '254,255': 'utf-16be' };

export const withLineFeeds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export function decode(file: string, bytes: Uint8Array, Decoder: typeof globalThis.TextDecoder): string {
  try {
    const text = new Decoder(ENCODINGS_BY_MARK[bytes.subarray(0, 2).join()], { fatal: true }).decode(bytes);
    // UTF-16 with no mark is valid UTF-8, with a zero byte beside each letter.
    if (!text.includes('\0')) return text;
  } catch {
    // Reported below.
  }
  throw new ConfigFileError(file, 'it is not UTF-8 text; save it as UTF-8');
}
