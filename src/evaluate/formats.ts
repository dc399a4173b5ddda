// Each test takes linear time: a length check comes before any pattern that could backtrack.
import type { FormatName } from '../rules/rule';

const parsesAsUrl = (text: string): boolean => {
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
};

const LABELS = /^((?!-)[a-z\d-]{0,62}[a-z\d](\.|$))+$/i;
/** A name may not end in digits only, or a broken address such as 999.1.1.1 would pass as a host name. */
const LAST_LABEL_OF_DIGITS = /(^|\.)\d+\.?$/;
const OCTETS_WITH_DOTS = /^((25[0-5]|(2[0-4]|1\d|[1-9]|)\d)\.){4}$/;
const IPV6_SIGNS = /^[\da-f:.]+$/i;
const LOCAL_PART_AND_DOMAIN = /^[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*@(.+\..*[^.])$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const isHostname = (text: string): boolean =>
  text.length < 254 && LABELS.test(text) && !LAST_LABEL_OF_DIGITS.test(text);

const isIp = (text: string): boolean =>
  OCTETS_WITH_DOTS.test(`${text}.`) || (IPV6_SIGNS.test(text) && parsesAsUrl(`http://[${text}]`));

const isEmail = (text: string): boolean => {
  const parts = text.length < 255 && LOCAL_PART_AND_DOMAIN.exec(text);
  return !!parts && isHostname(parts[1]!);
};

/** Nothing after the host can make a URL invalid, and a very long host takes quadratic time to parse. */
const MAX_URL_HEAD = 4096;
/** The URL parser drops or repairs these without an error. */
const SPACE_OR_CONTROL = /\s|[^!-~\xa1-\uffff]/;
/** The URL parser reads `localhost:3000` and `C:/dir` as a scheme and a path. */
const HOST_OR_DRIVE = /^([^:]*:\d{1,5}(\/|$)|[a-z]:)/i;
/** It reads `https://a,https://b` as the host `a,https`. */
const SECOND_SCHEME = /^[^:]*:\/\/[^/?#]*:\/\//;
/** The web's schemes need `//` and one host. It repairs `https:/a`, and takes `https://a,b`. */
const WEB_WITHOUT_HOST = /^(https?|wss?|ftp):(?!\/\/([^/?#]*@)?[^/\\?#@,;]+([/?#]|$))/i;
/** Databases and brokers take a list of hosts, or none before a path. The URL parser and the web's schemes do not. */
const SCHEME_AND_HOSTS = /^(?!(?:https?|wss?|ftp|file):)([^:/]+:\/\/)(?:[^/?#]*@)?([^/?#]*)(\/?)/i;

/** SQL Server's properties follow its host, as in `sqlserver://db:1433;database=shop`. */
const PROPERTIES = /;[\w ]+=.*/;
/** In a link, these run code. */
const SCRIPT = /^(java|vb)script:/i;

export const isUrl = (text: string): boolean => {
  const head = text.slice(0, MAX_URL_HEAD);
  const isMisread = HOST_OR_DRIVE.test(head) || SECOND_SCHEME.test(head) || WEB_WITHOUT_HOST.test(head);
  if (isMisread || SPACE_OR_CONTROL.test(text)) return false;
  if (parsesAsUrl(head)) return true;
  const [, scheme, hosts, slash] = SCHEME_AND_HOSTS.exec(head.replace(PROPERTIES, '')) ?? [];
  return hosts
    ? hosts.split(',').every((host) => host && parsesAsUrl(scheme + host))
    : !!slash && parsesAsUrl(`${scheme}/`);
};

export const FORMATS: Record<FormatName, (text: string) => boolean> = {
  email: isEmail,
  url: (text) => isUrl(text) && !SCRIPT.test(text),
  uuid: (text) => UUID.test(text),
  hostname: isHostname,
  // An underscore may stand wherever a letter may.
  host: (text) => isIp(text) || isHostname(text.replace(/_/g, 'x')),
  ip: isIp,
};
