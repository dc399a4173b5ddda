// The one rule for what may be repeated of a callback's words, where its input holds a hidden value: the author's own
// sentence with those values cut out, and of any other error only its class and its place.
import { isReference } from '../helpers/values';
import { HIDDEN, hideCredentials, type Place } from '../secrecy';
import { MAX_SEARCHED, hiddenTexts } from './hidden-texts';

/** The message of an error from any realm, or the text that was thrown in its place. */
export const thrownText = (thrown: unknown, hide = hideCredentials): string => {
  const text = isReference(thrown) ? thrown.message : thrown;
  return typeof text === 'string' ? hide(text) : '';
};

/** Each secret as it is, and as JSON, a URL and base64 spell it. The longest come first, as they may hold the others. */
const spellingsOf = (texts: readonly string[]): string[] => {
  if (texts.join('').length > MAX_SEARCHED) throw new RangeError();
  const spellings = texts.flatMap((text) => [
    text.trim(),
    JSON.stringify(text).slice(1, -1),
    encodeURIComponent(text),
    /^[ -~]{4,}$/.test(text) ? btoa(text) : '',
    // A part such as `hunter2` is no word of any sentence, so it is cut on its own too.
    ...(text.match(/\b(?=[a-z\d]*\d)[a-z\d]{6,}/gi) ?? []),
  ]);
  return [...new Set(spellings)].filter(Boolean).sort((one, other) => other.length - one.length);
};

const cutOut = (words: string, secret: string): string => {
  // An engine refuses a very long pattern, with an error that quotes it.
  const maxPatternLength = 1000;
  if (secret.length > maxPatternLength) return words.split(secret).join(HIDDEN);
  const sameKind = isNaN(+secret) ? '[a-z]' : '\\d';
  // A short secret such as `pass` or `80` is in `password` and `8080` by chance.
  const pattern = /^([a-z]{1,9}|\d{1,5})$/i.test(secret)
    ? `(?<!${sameKind})${secret}(?!${sameKind})`
    : secret.replace(/\W/g, '\\$&');
  return words.replace(new RegExp(pattern, 'gi'), HIDDEN);
};

/** Node's own errors, such as `ENOENT`, are of the plain class too. */
const isAuthors = (messageOrError: unknown): boolean =>
  !isReference(messageOrError) ||
  (messageOrError.constructor?.name === 'Error' && !/^E[A-Z]/.test(messageOrError.code as string));

/** `threw a SyntaxError at config.js:12`. The frames from `callSync` or `callCatching` on are this library's. */
export const classAndPlace = ({ constructor, message, stack }: Error): string => {
  const [trace = ''] = String(stack)
    .replace(message, '')
    .split(/callSync|callCatching/);
  const frames = (trace.match(/(?<![^(\n])[^(\n]+:\d+(?=:\d+\)?$)/gm) ?? []).map((frame) =>
    frame.replace(/^\s*at (async )?/, ''),
  );
  const frame = frames.find((one) => !/^node\W|^<|node_modules/.test(one));
  return `threw ${constructor?.name ?? 'an error'}${frame ? ` at ${frame}` : ''}; its message may quote a secret, and is not shown`;
};

/** What may be shown of all that one call of a callback returned or threw. */
export interface MessageFilter {
  /** The safe words for a message or an error, or `''` where nothing may be shown. */
  show(messageOrError: unknown): string;
  /** Whether its input held no hidden value, so that its error cannot quote one. */
  sawNoSecret?: true;
}

const WITHHOLDING: MessageFilter = { show: () => '' };

/** `place` is that of the callback's `inputs`, and `secrets` are the parts of them that came from a secret source. */
export const messageFilterFor = (
  place: Place,
  inputs: readonly unknown[],
  secrets: readonly unknown[] = [],
): MessageFilter => {
  const hide = place.public ? String : hideCredentials;
  try {
    if (place.secrecy === 'certain') return WITHHOLDING;
    const texts = hiddenTexts(place, inputs, secrets);
    if (!texts.length) return { show: (messageOrError) => thrownText(messageOrError, hide), sawNoSecret: true };
    const spellings = spellingsOf(texts);
    return {
      show(messageOrError) {
        if (!isAuthors(messageOrError)) return classAndPlace(messageOrError as Error);
        const words = thrownText(messageOrError, (text) => hide(spellings.reduce(cutOut, text)));
        return words === HIDDEN ? '' : words;
      },
    };
  } catch {
    // There is too much to search, or a getter threw.
    return WITHHOLDING;
  }
};
