// Which paths in a secrets folder matter.
import { isContainer } from '../../rules/parts';
import { leaves } from '../../rules/resolve';
import { aliasesOfSecret } from './candidates';
import { isVariable, type Catalog } from './catalog';
import { itemsAlong } from './items';
import { afterPrefix } from './spelling';

/** Whether a folder of this name may hold secrets of ours, as `db` holds `db/password`. */
export function leadsToParts(name: string, { rule, prefix }: Catalog): boolean {
  const path = afterPrefix(`${name}/.`, prefix)?.slice(0, -'/.'.length) ?? name;
  return !path || itemsAlong(rule, path, { isJson: true }).some((item) => leaves(item.rule).some(isContainer));
}

/** Kubernetes keeps its own links under names such as `..data`. */
export const isSetAside = (name: string, catalog: Catalog): boolean =>
  /(^|\/)\./.test(name) && !catalog.byCapitals().has(name.toUpperCase());

/** Whether a file of this name could set something, as far as the name alone tells. */
export const mayBeOurs = (name: string, catalog: Catalog): boolean =>
  !isSetAside(name, catalog) &&
  (!!aliasesOfSecret(name, catalog) ||
    leadsToParts(name, catalog) ||
    isVariable(catalog, name.toUpperCase()) ||
    itemsAlong(catalog.rule, afterPrefix(name, catalog.prefix) ?? name, {}).length > 0);
