// Each test takes linear time: a length check comes before any pattern that could backtrack.
import type { FormatName } from '../rules/rule';

const parsesAsUrl = (text: string): boolean => {
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
};

/** A name may not end in a label of digits only, or a broken address such as 999.1.1.1 would pass as one. */
const isHostname = (text: string): boolean =>
  text.length < 254 && /^((?!-)[a-z\d-]{0,62}[a-z\d](\.|$))+$/i.test(text) && !/(^|\.)\d+\.?$/.test(text);

const isIp = (text: string): boolean =>
  // IPv4, as four numbers up to 255 that are each followed by a dot.
  /^((25[0-5]|(2[0-4]|1\d|[1-9]|)\d)\.){4}$/.test(`${text}.`) ||
  // IPv6, as the URL parser reads it.
  (/^[\da-f:.]+$/i.test(text) && parsesAsUrl(`http://[${text}]`));

const isEmail = (text: string): boolean => {
  const domain = text.length < 255 && /^[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*@(.+\..*[^.])$/.exec(text)?.[1];
  return !!domain && isHostname(domain);
};

export const isUrl = (text: string): boolean => {
  // Nothing after the host can make a URL invalid, and a very long host takes quadratic time to parse.
  const maxHeadLength = 4096;
  const head = text.slice(0, maxHeadLength);
  const isMisread =
    // The URL parser drops or repairs white space and control characters without an error.
    /\s|[^!-~\xa1-\uffff]/.test(text) ||
    // It reads `localhost:3000` and `C:/dir` as a scheme and a path.
    /^([^:]*:\d{1,5}(\/|$)|[a-z]:)/i.test(head) ||
    // It reads `https://a,https://b` as the host `a,https`.
    /^[^:]*:\/\/[^/?#]*:\/\//.test(head) ||
    // The web's schemes need `//` and one host. It repairs `https:/a`, and takes `https://a,b`.
    /^(https?|wss?|ftp):(?!\/\/([^/?#]*@)?[^/\\?#@,;]+([/?#]|$))/i.test(head);
  if (isMisread) return false;
  if (parsesAsUrl(head)) return true;
  // SQL Server's properties follow its host, as in `sqlserver://db:1433;database=shop`.
  const address = head.replace(/;[\w ]+=.*/, '');
  // Databases and brokers take a list of hosts, or none before a path. The URL parser and the web's schemes do not.
  const [, scheme, hosts, slash] =
    address.match(/^(?!(?:https?|wss?|ftp|file):)([^:/]+:\/\/)(?:[^/?#]*@)?([^/?#]*)(\/?)/i) ?? [];
  return hosts
    ? hosts.split(',').every((host) => host && parsesAsUrl(scheme + host))
    : !!slash && parsesAsUrl(`${scheme}/`);
};

export const FORMATS: Record<FormatName, (text: string) => boolean> = {
  email: isEmail,
  // In a link, `javascript:` and `vbscript:` run code.
  url: (text) => isUrl(text) && !/^(java|vb)script:/i.test(text),
  uuid: (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
  hostname: isHostname,
  // An underscore may stand wherever a letter may.
  host: (text) => isIp(text) || isHostname(text.replace(/_/g, 'x')),
  ip: isIp,
};
