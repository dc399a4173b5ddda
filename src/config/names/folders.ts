// Which paths in a secrets folder matter: those that the loader walks into, and those that a watch follows.
import { SOURCES } from '../source-kinds';
import { isVariable, type Catalog } from './catalog';
import type { NameContext } from './context';
import { itemsAlong, mayHaveParts } from './items';
import { resolveName } from './resolve';
import { afterPrefix, lettersOf } from './spelling';

/** Kubernetes keeps its own links under names such as `..data`. */
export const isSetAside = (path: string, catalog: Catalog): boolean =>
  /(^|\/)\./.test(path) && !catalog.byCapitals().has(path.toUpperCase());

/** Whether a folder may hold secrets of ours, as `db` and `app/db` hold `db.password`. */
export function mayHoldSettings(folder: string, { rule, prefix }: Catalog): boolean {
  if (prefix && lettersOf(prefix).startsWith(lettersOf(folder))) return true;
  // `app` may be the prefix, or a section of that name, so both readings count.
  const readings = [folder, afterPrefix(folder, prefix) ?? []].flat();
  return readings.some((path) => itemsAlong(rule, path, { isJson: true }).some((item) => mayHaveParts(item.rule)));
}

/** Whether a file or a folder could change a load by appearing. Its content is not known, so it may be JSON or not. */
export function mayMatter(path: string, context: NameContext): boolean {
  const { catalog } = context;
  if (isSetAside(path, catalog)) return false;
  // A reference may ask for any of our variables, also one that would set nothing.
  if (isVariable(catalog, path.toUpperCase()) || mayHoldSettings(path, catalog)) return true;
  const unreferred = { ...context, isReferredTo: () => false };
  return ['{}', ''].some((content) => {
    const given = { name: path, source: SOURCES.secretFile, readValue: () => content };
    return resolveName(given, unreferred).kind !== 'foreign';
  });
}
