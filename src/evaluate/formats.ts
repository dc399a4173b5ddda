// Each test takes linear time: a length check comes before any pattern that could backtrack.
import type { FormatName } from '../rules/rule';

function parsesAsUrl(text: string): boolean {
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
}

/** A last label of digits alone would let a broken address such as 999.1.1.1 pass as a name. */
const isHostname = (text: string): boolean =>
  text.length < 254 && /^((?!-)[a-z\d-]{0,62}[a-z\d](\.|$))+$/i.test(text) && !/(^|\.)\d+\.?$/.test(text);

const isIPv4 = (text: string): boolean => /^((25[0-5]|(2[0-4]|1\d|[1-9]|)\d)\.){4}$/.test(`${text}.`);

const isIPv6 = (text: string): boolean => /^[\da-f:.]+$/i.test(text) && parsesAsUrl(`http://[${text}]`);

function isEmail(text: string): boolean {
  const parts = text.length < 255 && /^[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*@(.+\..*[^.])$/.exec(text);
  return !!parts && isHostname(parts[1]!);
}

/** Nothing after the host can make a URL invalid, and a very long host takes quadratic time to parse. */
const MAX_URL_HEAD = 4096;

/** The URL parser forgives white space, and reads `localhost:3000` as a scheme and a path. */
const isUrl = (text: string): boolean =>
  !/[^!-~\xa1-\uffff]|^[^:]*:\d{1,5}(\/|$)/.test(text) && parsesAsUrl(text.slice(0, MAX_URL_HEAD));

export const FORMATS: Record<FormatName, (text: string) => boolean> = {
  email: isEmail,
  url: isUrl,
  uuid: (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
  hostname: isHostname,
  ip: (text) => isIPv4(text) || isIPv6(text),
};
