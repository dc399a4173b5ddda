// Finds the words of a key.

/** The words of a key in lower case, without its digits and signs. */
export const wordsOf = (key: string): string[] =>
  (key.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());

const WORD_START = /([a-z\d])([A-Z])/g;
/** `URLPath` is two words, but `URLs` and `IPv6` are one. */
const WORD_AFTER_ACRONYM = /([A-Z])([A-Z](?!s(?![a-z])|v\d)[a-z])/g;

/** `port` and `DB_PORT` have no words to find. */
const IN_ONE_CASE = /^([a-z\d_]*|[A-Z_]*)$/;

export const splitWords = (key: string, acronymEnd = WORD_AFTER_ACRONYM): string => {
  if (IN_ONE_CASE.test(key)) return key.toUpperCase();
  return key.replace(WORD_START, '$1_$2').replace(acronymEnd, '$1_$2').replace(/\W+/g, '_').toUpperCase();
};

/** `idleTimeout` is `IDLE_TIMEOUT`. A key with no lower-case letter, such as `K8S_NAMESPACE`, is its own name. */
export const constantCase = (key: string): string => (/[a-z]/.test(key) ? splitWords(key) : key.replace(/\W+/g, '_'));
