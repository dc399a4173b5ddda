// Finds credentials inside text, and hides only them. Every pattern must take linear time.
import { HIDDEN } from './hidden';
import { isSecretName } from './names';
import { hideTokens } from './tokens';

/** `-----BEGIN RSA PRIVATE KEY-----`, up to its end line or the end of the text. */
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]*?(-----END[A-Z ]{0,50}-----|$)/g;
/** `eyJhbGciOi.eyJzdWIi.c2ln` */
const JSON_WEB_TOKEN = /(?<![\w-])eyJ[\w-]*\.[\w.-]+/g;
/** `Bearer abc`, `Basic YQ==`, but not `basic usage`. */
const AFTER_AUTH_SCHEME = /\b((?:[Bb]earer|BEARER|Basic|BASIC|basic(?! +[a-z]+\b)) +)[^\s"']+/g;

/** `https://TOKEN@host` and `nats://TOKEN@host`. Under other schemes a user who stands alone is only a name. */
const LONE_USER = /((?:http|ws|nat|redis|tl)s?:\/\/)[^\s/:?#]+@/gi;
/** Oracle's `scott/PW@db:1521/svc`, but not `actions/checkout@v4`. */
const AFTER_SLASH = /(?<![^\s"'=])(\w+\/)[^\s/]+@(?=[/(]|[\w.-]+(\/|:\d{1,5}\b))/g;
/** What follows the colon in `registry.test:4873/@scope` is a port, though an `@` comes later. */
const HOST_AND_PORT = /^(([^@]*\.[^@]*|localhost):\d{1,5}([/?#,\s]|$)|[^:]*:\d{1,5}\/$)/;
/** `app:` in `postgres://app:PW@db`, but not `[::` in `http://[::1]/@a`. */
const URL_USER = /(?<=[:/]\/)(?!\[[\da-f:]+\])[^/:]*:(?!\/\/)/gi;
/** `root:` in `root:PW@db`, which has no scheme. */
const BARE_USER = /^(?!mailto:|npm:)[^/:]*:(?!.*\/\/)/g;
/** All of `root:PW@db` in `mysql root:PW@db --quick`. */
const WORD_WITH_AT = /(?<![^\s"])[^\s"@]*@[^\s"]*/g;
/** The user of `app:PW@` helps people to find their mistake. That of `TOKEN:@` or `TOKEN:x-oauth-basic@` is the secret. */
const NAME_AND_PASSWORD = /^[a-z_-]{0,16}:(?!(x|X|x-oauth-basic|api_token)?$)/;

/** A name, with the sign that gives it a value where there is one: `token=`, `"secret": `, `--password `. */
const NAME_AND_SIGN = /(--[\w.-]+) +(?!-)|([\w.-]+)(\\?["']?\s*(?:=>?|:(?!\/\/))\s*)?/g;
/** `'a b'` in `password='a b' user=app`. */
const QUOTED_VALUE = /(\\?["'])[^]*?((?<!\\)\1|$)/y;
/** All from the bracket in `"tokens": ["a", "b"]`, as its end is not safe to guess. */
const BRACKETED_VALUE = /[[{|>][^]*/y;
/** `abc` in `token=abc&page=2`, and `a b` in `Pwd=a b;Database=app`. */
const VALUE_AFTER_EQUALS = /[^;&=\n]*(?=;([\w ]+=|$))|.*?(?=[&\s]|;([\w ]+=|\s|$)|$)/y;
/** `a b` in `password: a b, user: app`. */
const VALUE_AFTER_COLON = /.*?(?=, *"?\w+"?:|$)/my;
/** `8080` in `http://auth:8080/login`, where `auth` is a host. */
const PORT = /\d{1,5}(?![^\s/,?])/y;

/** Hides up to the last `@`: a password may hold any character, and too much is the safe side. */
const hideUserPart = (text: string, userPattern: RegExp): string => {
  const end = text.lastIndexOf('@');
  for (const { index } of text.slice(0, Math.max(end, 0)).matchAll(userPattern)) {
    const userPart = text.slice(index, end);
    if (HOST_AND_PORT.test(userPart.slice(0, 300).replace(/(:[^:]*):[^]*/, '$1'))) continue;
    return text.slice(0, index) + (NAME_AND_PASSWORD.exec(userPart)?.[0] ?? '') + HIDDEN + text.slice(end);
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
  for (const match of text.matchAll(NAME_AND_SIGN)) {
    const [head, flag, name, sign] = match;
    const { index } = match;
    const start = index + head.length;
    if (index < end || !(flag ?? sign) || !isSecretName(flag ?? name)) continue;
    const isUserOrHost =
      text.startsWith(`${HIDDEN}@`, start) ||
      (sign === ':' && /[/@]/.test(text[index - 1] ?? '') && matchAt(PORT, text, start));
    const value =
      matchAt(QUOTED_VALUE, text, start) ??
      matchAt(BRACKETED_VALUE, text, start) ??
      matchAt(sign?.includes(':') ? VALUE_AFTER_COLON : VALUE_AFTER_EQUALS, text, start);
    if (isUserOrHost || !value) continue;
    shown += text.slice(end, start) + HIDDEN;
    end = start + value.length;
  }
  return shown + text.slice(end);
};

/** Each pattern needs one of these, and most keys have none. */
const SPACE_OR_SIGN = /[\s:=.@]/;

/** A key such as `s3ForcePathStyleEnabled` is no token, so keys are spared the search for long runs. */
export const hideCredentialsInKey = (text: string): string => {
  if (!SPACE_OR_SIGN.test(text)) return text;
  const withoutTokens = text.replace(PRIVATE_KEY, HIDDEN).replace(JSON_WEB_TOKEN, HIDDEN);
  const withoutUsers = hideUserPart(
    withoutTokens.replace(LONE_USER, `$1${HIDDEN}@`).replace(AFTER_SLASH, `$1${HIDDEN}@`),
    URL_USER,
  );
  return hideNamedValues(withoutUsers.replace(WORD_WITH_AT, (word) => hideUserPart(word, BARE_USER))).replace(
    AFTER_AUTH_SCHEME,
    `$1${HIDDEN}`,
  );
};

export const hideCredentials = (text: string): string => hideTokens(hideCredentialsInKey(text));

export const hideCredentialsInPath = (path: readonly PropertyKey[]): PropertyKey[] =>
  path.map((key) => (typeof key === 'string' ? hideCredentialsInKey(key) : key));
