// For a service called app, Kubernetes sets APP_PORT=tcp://10.0.0.1:80, APP_SERVICE_HOST and more in every pod nearby.
import { addTo } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { SOURCES } from '../source-kinds';
import { type Table, type Variable } from './table';

const ADDRESS = /^(?:tcp|udp|sctp):\/\/\[?(\S+?)\]?:(\d+)$/;
/** What follows the service's name: `SERVICE_HOST`, `SERVICE_PORT_HTTP`, `PORT`, `PORT_80_TCP_ADDR`. */
const LINK_ENDING = /^(SERVICE_HOST|SERVICE_PORT(_\w+)?|PORT(_\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?)?)$/;
const MAY_BE_LINK = /_(SERVICE_HOST|PORT)/;
const ADDRESS_NAME = /_PORT(_\d+_(TCP|UDP|SCTP))?$/;

/** The hosts and ports of each service that has a link in the table, by the service's name. */
const linksIn = oncePer((table: Table) => {
  const links = new Map<string, string[]>();
  for (const name of table.names()) {
    const end = ADDRESS_NAME.exec(name)?.index;
    if (end === undefined || !table.get(`${name.slice(0, end)}_SERVICE_HOST`)) continue;
    const [, ...hostAndPort] = ADDRESS.exec(String(table.get(name)?.value)) ?? [];
    for (const part of hostAndPort) addTo(links, name.slice(0, end), part);
  }
  return links;
});

export const isAddress = ({ value }: Variable): boolean => typeof value === 'string' && ADDRESS.test(value);

function isLinkOf(service: string, variable: Variable, table: Table): boolean {
  const ending = variable.name.slice(service.length + 1);
  const hostsAndPorts = LINK_ENDING.test(ending) && table.get(`${service}_SERVICE_HOST`) && linksIn(table).get(service);
  if (!hostsAndPorts) return false;
  if (ending === 'PORT') return isAddress(variable);
  const isPlainHostOrPort = ending === 'SERVICE_HOST' || ending === 'SERVICE_PORT';
  // A person's port may be the link's by chance, so it is Kubernetes' only if the host is too.
  return (
    !isPlainHostOrPort ||
    [variable, table.get(`${service}_SERVICE_HOST`)!].every(({ value }) => hostsAndPorts.includes(String(value)))
  );
}

/**
 * The service for which Kubernetes set this variable. One that holds something else was set by a person.
 * `USER_SERVICE_PORT` may be for `user` or for `user-service`, so each place where the service's name may end is tried.
 */
export function linkedService(variable: Variable, table: Table): string | undefined {
  const { name } = variable;
  if (SOURCES[table.kind].holdsSecrets || !MAY_BE_LINK.test(name)) return undefined;
  for (let end = name.indexOf('_'); end > 0; end = name.indexOf('_', end + 1)) {
    if (isLinkOf(name.slice(0, end), variable, table)) return name.slice(0, end);
  }
  return undefined;
}

const ADVICE = 'set enableServiceLinks: false, or set';

export const ignoredLinksWarning = (names: readonly string[]): string =>
  names.length === 1
    ? `${names[0]}: is ignored, as Kubernetes set it to the address of a service of that name; ${ADVICE} ${names[0]} yourself`
    : `${names.join(', ')}: are ignored, as Kubernetes set them to the address of a service of that name; ${ADVICE} them yourself`;
