// Which names announce a secret. To teach it a new one, add a word in lower case and in the singular.
import { oncePerText } from '../helpers/once';
import { wordsOf } from '../helpers/words';

/** These make a name secret wherever they stand in it: `SMTP_PASS`, `JWT_SECRET_PREVIOUS`. */
const SECRET_WORD = /^(pass|pwd|pw|passcode|cred|credential|salt|pepper|dsn|psk|mnemonic)s?$/;

/** These count at the end of a word too, as people write `PGPASSWORD` and `apikey`. */
const SECRET_ENDING =
  /(pass(word|wd|phrase)|secret|token|(api|app|access|private|secret|master|licen[cs]e|signing|encryption)[\W_]?key)s?[\W_]?$/i;

/** These count only at the very end of a path: `headers.Cookie` is secret, and `cookie.name` is not. */
const SECRET_LAST_WORD = /^(auth|authorization|cookie|jwt|sig|signature|webhook)s?$/;

/** Two words that are secret together, within a key or across two. */
const SECRET_PAIR = /^(conn(ection)? str(ing)?|webhooks? ur[il])s?$/;

/** A key is secret unless one of these comes before it: `sortKey`. */
const HARMLESS_KEY = /^(public|primary|foreign|sort|partition|range|shard|routing|cache|idempotency|lookup|object)s?$/;

/** A name that ends in one of these is about a secret, and is not one: `tokenUrl`, `secretName`. */
const ABOUT_A_SECRET =
  /^(url|uri|endpoint|host|region|name|prefix|suffix|separator|path|file|dir|type|header|field|param|format|algorithm|issuer|audience|provider|policy|ttl|expiry|expiration|lifetime|timeout)s?$/;

/** Where a path has a secret word. A greater number is a stronger match. */
export type NameMatch = number;

export const NOWHERE = 0;
/** `token.ttl` */
const FURTHER_UP = 1;
/** `maxTokens`, `JWT_SECRET_PREVIOUS` */
export const IN_LAST_KEY = 2;
/** `dbPassword`: the last key ends in the word, in the singular. */
export const AT_THE_END = 3;

const isSecretWord = (word: string, before: string, countsKey: boolean): boolean =>
  SECRET_WORD.test(word) ||
  SECRET_ENDING.test(word) ||
  SECRET_PAIR.test(`${before} ${word}`) ||
  (countsKey && (word === 'key' || word === 'keys') && !HARMLESS_KEY.test(before));

/** Keys are joined by a character that no name holds, so that a whole path is one text to remember. */
const KEY_SEPARATOR = '\0';

const judgeJoined = (joined: string, countsKey: boolean): NameMatch => {
  let nameMatch: NameMatch = NOWHERE;
  let last = '';
  for (const key of joined.split(KEY_SEPARATOR)) {
    const words = wordsOf(key);
    const areSecret = words.map((word, index) => isSecretWord(word, words[index - 1] ?? last, countsKey));
    last = words.pop() ?? last;
    const isPlural = /[^s]s$/.test(last);
    // Odd capitals, as in `passWord`, split a word, so the key is tried whole too.
    if (areSecret.pop() || SECRET_ENDING.test(key)) nameMatch = isPlural ? IN_LAST_KEY : AT_THE_END;
    else if (areSecret.includes(true) && !ABOUT_A_SECRET.test(last)) nameMatch = IN_LAST_KEY;
    else if (nameMatch) nameMatch = FURTHER_UP;
  }
  if (nameMatch >= IN_LAST_KEY || joined.endsWith(KEY_SEPARATOR)) return nameMatch;
  return SECRET_LAST_WORD.test(last) ? IN_LAST_KEY : nameMatch;
};

const judgeForValue = oncePerText((joined) => judgeJoined(joined, true));
/** `closeKey: oneOf(['Escape', 'Enter'])` is a key of the keyboard. */
const judgeForChoice = oncePerText((joined) => judgeJoined(joined, false));

/**
 * Indexes and symbols say nothing, so an item is judged by the name of its list. An object is as secret as the keys
 * below it would be: `credentials` hides them all, and `auth` does not hide `auth.provider`.
 */
export const judgePath = (path: readonly unknown[], hasKeysBelow = false, isChoice = false): NameMatch => {
  let joined = '';
  for (const key of path) if (typeof key === 'string') joined = joined ? joined + KEY_SEPARATOR + key : key;
  return (isChoice ? judgeForChoice : judgeForValue)(hasKeysBelow ? joined + KEY_SEPARATOR : joined);
};

export const isSecretName = (name: unknown): boolean => judgePath([name]) > NOWHERE;
