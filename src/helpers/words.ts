// Finds the words of a key.

const WORD_START = /([a-z\d])([A-Z])/g;
/** `URLPath` is two words, but `URLs` and `IPv6` are one. */
const WORD_AFTER_ACRONYM = /([A-Z])([A-Z](?!s(?![a-z])|v\d)[a-z])/g;
/** Version 0.1 split those too, and the names that it derived are still read. */
const ANY_WORD_AFTER_CAPITAL = /([A-Z])([A-Z][a-z])/g;

/** `port` and `DB_PORT` have no words to find. */
const IN_ONE_CASE = /^([a-z\d_]*|[A-Z_]*)$/;

function spell(key: string, acronymEnd: RegExp): string {
  if (IN_ONE_CASE.test(key)) return key.toUpperCase();
  return key.replace(WORD_START, '$1_$2').replace(acronymEnd, '$1_$2').replace(/\W+/g, '_').toUpperCase();
}

/** `idleTimeout` is `IDLE_TIMEOUT`. A key with no lower-case letter, such as `K8S_NAMESPACE`, is its own name. */
export const constantCase = (key: string): string =>
  /[a-z]/.test(key) ? spell(key, WORD_AFTER_ACRONYM) : key.replace(/\W+/g, '_');

/** Versions 0.2 and 0.3 looked for words in every key, and their `K8_S_NAMESPACE` is still read. */
export const olderConstantCase = (key: string): string => spell(key, WORD_AFTER_ACRONYM);

/** Version 0.1 wrote `allowedIPs` as `ALLOWED_I_PS`. */
export const oldestConstantCase = (key: string): string => spell(key, ANY_WORD_AFTER_CAPITAL);
