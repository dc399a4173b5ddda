// Finds credentials inside text, and hides only them. Every pattern must take linear time.
import { HIDDEN } from './hidden';
import { isSecretName } from './names';
import { hideTokens } from './tokens';

/** Hides up to the last `@`: a password may hold any character, and too much is the safe side. */
const hideUserPart = (text: string, userPattern: RegExp): string => {
  const end = text.lastIndexOf('@');
  for (const { index } of text.slice(0, Math.max(end, 0)).matchAll(userPattern)) {
    const userPart = text.slice(index, end);
    const upToSecondColon = userPart.slice(0, 300).replace(/(:[^:]*):[^]*/, '$1');
    // What follows the colon in `registry.test:4873/@scope` is a port, though an `@` comes later.
    if (/^(([^@]*\.[^@]*|localhost):\d{1,5}([/?#,\s]|$)|[^:]*:\d{1,5}\/$)/.test(upToSecondColon)) continue;
    // The user of `app:PW@` helps people to find their mistake. That of `TOKEN:@` or `TOKEN:x-oauth-basic@` is the secret.
    const user = /^[a-z_-]{0,16}:(?!(x|X|x-oauth-basic|api_token)?$)/.exec(userPart)?.[0] ?? '';
    return text.slice(0, index) + user + HIDDEN + text.slice(end);
  }
  return text;
};

const matchAt = (pattern: RegExp, text: string, index: number): string | undefined => {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
};

const hideNamedValues = (text: string): string => {
  let shown = '';
  let end = 0;
  // A name, with the sign that gives it a value where there is one: `token=`, `"secret": `, `--password `.
  for (const match of text.matchAll(/(--[\w.-]+) +(?!-)|([\w.-]+)(\\?["']?\s*(?:=>?|:(?!\/\/))\s*)?/g)) {
    const [head, flag, name, sign] = match;
    const { index } = match;
    const start = index + head.length;
    if (index < end || !(flag ?? sign) || !isSecretName(flag ?? name)) continue;
    const isUserOrHost =
      text.startsWith(`${HIDDEN}@`, start) ||
      // `8080` in `http://auth:8080/login`, where `auth` is a host.
      (sign === ':' && /[/@]/.test(text[index - 1] ?? '') && matchAt(/\d{1,5}(?![^\s/,?])/y, text, start));
    const value =
      // `'a b'` in `password='a b' user=app`.
      matchAt(/(\\?["'])[^]*?((?<!\\)\1|$)/y, text, start) ??
      // All from the bracket in `"tokens": ["a", "b"]`, as its end is not safe to guess.
      matchAt(/[[{|>][^]*/y, text, start) ??
      (sign?.includes(':')
        ? // `a b` in `password: a b, user: app`.
          matchAt(/.*?(?=, *"?\w+"?:|$)/my, text, start)
        : // `abc` in `token=abc&page=2`, and `a b` in `Pwd=a b;Database=app`.
          matchAt(/[^;&=\n]*(?=;([\w ]+=|$))|.*?(?=[&\s]|;([\w ]+=|\s|$)|$)/y, text, start));
    if (isUserOrHost || !value) continue;
    shown += text.slice(end, start) + HIDDEN;
    end = start + value.length;
  }
  return shown + text.slice(end);
};

/** A key such as `s3ForcePathStyleEnabled` is no token, so keys are spared the search for long runs. */
export const hideCredentialsInKey = (text: string): string => {
  // Each pattern needs white space or a sign, and most keys have neither.
  if (!/[\s:=.@]/.test(text)) return text;
  const withoutTokens = text
    // `-----BEGIN RSA PRIVATE KEY-----`, up to its end line or the end of the text.
    .replace(/-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(-----END[A-Z ]{0,50}-----|$)/g, HIDDEN)
    // A JSON web token: `eyJhbGciOi.eyJzdWIi.c2ln`.
    .replace(/(?<![\w-])eyJ[\w-]*\.[\w.-]+/g, HIDDEN)
    // `https://TOKEN@host` and `nats://TOKEN@host`. Under other schemes a user who stands alone is only a name.
    .replace(/((?:http|ws|nat|redis|tl)s?:\/\/)[^\s/:?#]+@/gi, `$1${HIDDEN}@`)
    // Oracle's `scott/PW@db:1521/svc`, but not `actions/checkout@v4`.
    .replace(/(?<![^\s"'=])(\w+\/)[^\s/]+@(?=[/(]|[\w.-]+(\/|:\d{1,5}\b))/g, `$1${HIDDEN}@`);
  // The user is `app:` in `postgres://app:PW@db`, but not `[::` in `http://[::1]/@a`.
  const withoutUsers = hideUserPart(withoutTokens, /(?<=[:/]\/)(?!\[[\da-f:]+\])[^/:]*:(?!\/\/)/gi)
    // In a word with an `@` and no scheme, such as `root:PW@db` in `mysql root:PW@db --quick`, it is `root:`.
    .replace(/(?<![^\s"])[^\s"@]*@[^\s"]*/g, (word) => hideUserPart(word, /^(?!mailto:|npm:)[^/:]*:(?!.*\/\/)/g));
  // `Bearer abc` and `Basic YQ==`, but not `basic usage`.
  return hideNamedValues(withoutUsers).replace(
    /\b((?:[Bb]earer|BEARER|Basic|BASIC|basic(?! +[a-z]+\b)) +)[^\s"']+/g,
    `$1${HIDDEN}`,
  );
};

export const hideCredentials = (text: string): string => hideTokens(hideCredentialsInKey(text));

export const hideCredentialsInPath = (path: readonly PropertyKey[]): PropertyKey[] =>
  path.map((key) => (typeof key === 'string' ? hideCredentialsInKey(key) : key));
