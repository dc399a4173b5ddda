// The one rule for what may be repeated of a callback's words, where its input holds a hidden value: the author's own
// sentence with those values cut out, and of any other error only its class and its place.
import { builtInName, isArray, isObject, isPlainData, isReference } from '../helpers/values';
import { isSection } from '../rules/parts';
import { leaves } from '../rules/resolve';
import { HIDDEN, hideCredentials, holdsSecret, isHidden, placeUnder, transforms, type Place } from '../secrecy';

/** Past this many values, or characters of secrets, the words are withheld. */
const MAX_SEARCHED = 100_000;
const MAX_PATTERN_LENGTH = 1000;
/** A secret such as `pass` or `80` is in `password` and `8080` by chance. */
const SHORT_WORD = /^([a-z]{1,9}|\d{1,5})$/i;
/** A part such as `hunter2` is no word of any sentence, so it is cut on its own too. */
const PART_WITH_DIGIT = /\b(?=[a-z\d]*\d)[a-z\d]{6,}/gi;
const STACK_FRAME = /(?<![^(\n])[^(\n]+:\d+(?=:\d+\)?$)/gm;

/** The message of an error from any realm, or the text that was thrown in its place. */
export function thrownText(thrown: unknown, hide = hideCredentials): string {
  const text = isReference(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? hide(text) : '';
}

/** A value somewhere in a callback's input. A transform above it may have moved a secret to any key of its own. */
interface Part {
  value: unknown;
  at: Place;
  mayBeMoved?: boolean;
}

/** The texts of the hidden values in some inputs. `''` stands for a credential that `hideCredentials` will find. */
function hiddenTexts(place: Place, inputs: readonly unknown[], secrets: readonly unknown[]): string[] {
  const certain: Place = { ...place, secrecy: 'certain' };
  const parts: Part[] = [
    ...secrets.map((value) => ({ value, at: certain })),
    ...inputs.map((value) => ({ value, at: place })),
  ];
  const [shown, hidden] = [new Set(), new Set()];
  const texts: string[] = [];
  const moved: unknown[] = [];
  // The loop also meets the parts that it adds.
  for (const { value, at, mayBeMoved } of parts) {
    if (value == null || value === '' || typeof value === 'boolean' || typeof value === 'function') continue;
    const hides = isHidden(at, value);
    const seen = hides ? hidden : shown;
    const hasParts = isPlainData(value) || isArray(value) || /^(Map|Set)$/.test(builtInName(value));
    if (!hasParts && !hides && mayBeMoved && !at.rules.length) {
      moved.push(value);
      continue;
    }
    if (seen.has(value)) continue;
    seen.add(value);
    if (!hasParts && hides) texts.push(String(value));
    else if (typeof value === 'string' && !at.public && hideCredentials(value) !== value) texts.push('');

    const isOpened =
      hasParts ||
      (isObject(value) && !ArrayBuffer.isView(value) && (hides || at.rules.flatMap(leaves).some(isSection)));
    if (!isOpened) continue;
    const movesSecret = mayBeMoved || (transforms(at) && holdsSecret(at));
    const entries = hasParts && !isPlainData(value) ? (value as unknown[]).entries() : Object.entries(value);
    for (const [key, inner] of entries) {
      if (parts.length < MAX_SEARCHED) parts.push({ value: inner, at: placeUnder(at, key), mayBeMoved: movesSecret });
      else if (texts.length || holdsSecret(place)) throw new RangeError();
      else break;
    }
  }
  return [...texts, ...moved.filter((value) => !shown.has(value)).map(String)];
}

/** Each secret as it is, and as JSON, a URL and base64 spell it. The longest come first, as they may hold the others. */
function spellingsOf(texts: readonly string[]): string[] {
  if (texts.join('').length > MAX_SEARCHED) throw new RangeError();
  const spellings = texts.flatMap((text) => [
    text.trim(),
    JSON.stringify(text).slice(1, -1),
    encodeURIComponent(text),
    /^[ -~]{4,}$/.test(text) ? btoa(text) : '',
    ...(text.match(PART_WITH_DIGIT) ?? []),
  ]);
  return [...new Set(spellings)].filter(Boolean).sort((one, other) => other.length - one.length);
}

function cutOut(words: string, secret: string): string {
  // An engine refuses a very long pattern, with an error that quotes it.
  if (secret.length > MAX_PATTERN_LENGTH) return words.split(secret).join(HIDDEN);
  const sameKind = isNaN(+secret) ? '[a-z]' : '\\d';
  const pattern = SHORT_WORD.test(secret) ? `(?<!${sameKind})${secret}(?!${sameKind})` : secret.replace(/\W/g, '\\$&');
  return words.replace(new RegExp(pattern, 'gi'), HIDDEN);
}

/** Node's own errors, such as `ENOENT`, are of the plain class too. */
export const isAuthors = (said: unknown): boolean =>
  !isReference(said) || (said.constructor?.name === 'Error' && !/^E[A-Z]/.test(said.code as string));

/** `threw a SyntaxError at config.js:12`. The frames from `callSync` on are this library's. */
function classAndPlace({ constructor, message, stack }: Error): string {
  const [trace = ''] = String(stack).replace(message, '').split('callSync');
  const frames = (trace.match(STACK_FRAME) ?? []).map((frame) => frame.replace(/^\s*at (async )?/, ''));
  const frame = frames.find((one) => !/^node\W|^<|node_modules/.test(one));
  return `threw ${constructor?.name ?? 'an error'}${frame ? ` at ${frame}` : ''}; its message may quote a secret, and is not shown`;
}

/** What may be shown of all that one call of a callback returned or threw. */
export interface MessageFilter {
  /** The safe words for a message or an error, or `''` where nothing may be shown. */
  show(said: unknown): string;
  /** Whether its input held no hidden value, so that its error cannot quote one. */
  sawNoSecret?: true;
}

const WITHHOLDING: MessageFilter = { show: () => '' };

/** `place` is that of the callback's `inputs`, and `secrets` are the parts of them that came from a secret source. */
export function messageFilterFor(
  place: Place,
  inputs: readonly unknown[],
  secrets: readonly unknown[] = [],
): MessageFilter {
  const hide = place.public ? String : hideCredentials;
  try {
    if (place.secrecy === 'certain') return WITHHOLDING;
    const texts = hiddenTexts(place, inputs, secrets);
    if (!texts.length) return { show: (said) => thrownText(said, hide), sawNoSecret: true };
    const spellings = spellingsOf(texts);
    return {
      show(said) {
        if (!isAuthors(said)) return classAndPlace(said as Error);
        const words = thrownText(said, (text) => hide(spellings.reduce(cutOut, text)));
        return words === HIDDEN ? '' : words;
      },
    };
  } catch {
    // There is too much to search, or a getter threw.
    return WITHHOLDING;
  }
}
