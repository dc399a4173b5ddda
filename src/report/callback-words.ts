// What a report may repeat of the words that a callback returned or threw.
import { isPlainData, isArray, isReference, keysOf } from '../helpers/values';
import { HIDDEN, hideCredentials, holdsMark, isSecretName, type Secrecy } from '../secrecy';
import type { Finding } from './issue';

/** A shorter stretch is in a value and in a sentence by chance. */
const MIN_STRETCH = 4;
/** Past this much searching, the words are withheld. */
const MAX_SEARCHED = 100_000;
const WORD_OR_QUOTED = /(?<=["'`]).{1,3}?(?=["'`])|\w+|\S/g;

/** The message of an error from any realm, or the text that was thrown in its place. */
export function thrownText(thrown: unknown, hide = hideCredentials): string {
  const text = isReference(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? hide(text) : '';
}

/** The texts in some values at any depth, in lower case. `undefined` if there are too many, or one cannot be read. */
function textsIn(values: readonly unknown[]): string[] | undefined {
  const parts = new Set(values);
  const texts: string[] = [];
  let size = 0;
  try {
    for (const part of parts) {
      const isContainer = isPlainData(part) || isArray(part);
      const text = isContainer || part == null ? '' : String(part).toLowerCase();
      size += 1 + text.length;
      if (size > MAX_SEARCHED) return undefined;
      if (text) texts.push(text);
      if (isReference(part)) for (const inner of Object.values(part)) parts.add(inner);
    }
  } catch {
    return undefined;
  }
  return texts;
}

/** `"hunter2" lacks tk_` becomes `"[hidden]" lacks tk_`. A part of a text counts too, as a parser quotes only a start. */
function hideRepeats(words: string, texts: readonly string[]): string {
  const stretches = new Set(texts.flatMap((text) => text.split('').map((_, at) => text.slice(at, at + MIN_STRETCH))));
  const isRepeated = words.split('').map(() => false);
  for (let at = 0; at + MIN_STRETCH <= words.length; at++) {
    if (stretches.has(words.slice(at, at + MIN_STRETCH).toLowerCase())) isRepeated.fill(true, at, at + MIN_STRETCH);
  }
  // Less than a stretch counts where it is a whole text, or stands in quotes as in `Unexpected token 'h'`.
  for (const { 0: short, index } of words.matchAll(WORD_OR_QUOTED)) {
    const isQuoted = /["'`]/.test(words.charAt(index - 1));
    const isIn = (text: string): boolean =>
      isQuoted ? text.includes(short.toLowerCase()) : text === short.toLowerCase();
    if (short.length < MIN_STRETCH && texts.some(isIn)) isRepeated.fill(true, index, index + short.length);
  }
  return words.replace(/[^]/g, (sign, at: number) => (!isRepeated[at] ? sign : isRepeated[at - 1] ? '' : HIDDEN));
}

/** Where a callback blames one key, the others are no secret unless their own names say so. */
function secretsSeenBy({ value, detail: { subject, keysBelow } }: Finding): unknown[] {
  if (!keysBelow || !isPlainData(subject)) return [value, subject];
  const siblings = keysOf(subject).filter((key) => isSecretName(key) || isReference(subject[key]));
  return [value, ...siblings.map((key) => subject[key])];
}

/** The callback's words, or `''` where it had none or they must be withheld. */
export function callbackWords(finding: Finding, secrecy: Secrecy, isPublic: boolean): string {
  const { thrown, owner, isReported } = finding.detail;
  if (!thrown || secrecy === 'certain') return '';
  const words = thrownText(thrown, isPublic ? String : hideCredentials);
  const isAboutAbsence = isReported && finding.value === undefined;
  if (secrecy === 'shown' || isAboutAbsence) return words;
  // A mark is a guarantee, and no search finds a secret that a callback has encoded.
  const texts = holdsMark(owner!) || words.length > MAX_SEARCHED ? undefined : textsIn(secretsSeenBy(finding));
  return texts ? hideRepeats(words, texts) : '';
}
