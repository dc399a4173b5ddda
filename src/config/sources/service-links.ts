// For a service called app, Kubernetes sets APP_PORT=tcp://10.0.0.1:80 and its companions in every pod nearby.
import type { Table, Variable } from './table';

const LINK = /^(tcp|udp|sctp):\/\/\S+:\d+$/;
const LINK_OR_COMPANION = /_(SERVICE_HOST|SERVICE_PORT(_\w+)?|PORT(_\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?)?)$/;

export function isServiceLink({ name, value }: Variable, table: Table): boolean {
  return (
    name.endsWith('_PORT') && LINK.test(String(value)) && !!table.get(`${name.slice(0, -'PORT'.length)}SERVICE_HOST`)
  );
}

export function belongsToServiceLink(name: string, table: Table): boolean {
  const end = LINK_OR_COMPANION.exec(name)?.index;
  const link = end === undefined ? undefined : table.get(`${name.slice(0, end)}_PORT`);
  return !!link && isServiceLink(link, table);
}

export const serviceLinkWarning = ({ name }: Variable): string =>
  `${name}: is ignored, as Kubernetes set it to the address of a service of that name; set enableServiceLinks: false, or set ${name} yourself`;
