// The option `secrets`: what a secret store answered is a secrets folder that is held in memory.
import { MAX_DEPTH } from '../../helpers/limits';
import { isPlainObject, type Fields } from '../../helpers/values';
import { SchemaError } from '../../report/errors';
import { renderKey } from '../../report/render';
import type { ConfigOptions } from '../options';
import type { Catalog } from '../settings/catalog';
import type { Context } from './context';
import { isOurs, nearMissFinder, notReadAs } from './secret-names';
import { shownName, type Table, type Variable } from './table';

const MAX_VALUES = 100_000;

export interface Store {
  name: string;
  /** Each value by its dotted path, so `{ db: { password } }` and `{ 'db.password': … }` are the same. */
  values: Map<string, unknown>;
}

/** An object that is one setting's value, as a record is, stays whole. Any other is opened. */
export function storeOf({ name, value }: NonNullable<ConfigOptions['secrets']>[number], catalog: Catalog): Store {
  const settingPaths = new Set(catalog.settings.map(({ path }) => path.map(String).join('.').toUpperCase()));
  const values = new Map<string, unknown>();
  let room = MAX_VALUES;

  function add(holder: Fields, keys: readonly string[]): void {
    for (const [key, inner] of Object.entries(holder)) {
      if (keys.length >= MAX_DEPTH || room-- === 0) {
        throw new SchemaError(`secrets: ${renderKey(name)} has more than ${MAX_DEPTH} levels or ${MAX_VALUES} values`);
      }
      const path = [...keys, key].join('.');
      const isSetting = settingPaths.has(path.toUpperCase()) || catalog.byVariable.has(path.toUpperCase());
      if (isPlainObject(inner) && !isSetting) add(inner, [...keys, key]);
      else if (inner != null) values.set(path, inner);
    }
  }
  add(value as Fields, []);
  return { name, values };
}

/** `tokens.github` names an entry of a record, as the variable `APP_tokens__github` does. */
function variableOfEntry(path: string, { prefix = '', itemOf }: Catalog): string | undefined {
  const name = prefix + path.split('.').join('__');
  // An open root would take every other program's secret too.
  return path.includes('.') && itemOf(name)?.setting.path.length ? name : undefined;
}

export function storeTable({ name: source, values }: Store, catalog: Catalog): Table {
  const keys = [...values.keys()];
  const byUpperCase = new Map(keys.map((key) => [key.toUpperCase(), key]));
  const byVariable = new Map(
    keys.flatMap((key) => {
      const name = isOurs(catalog, key.toUpperCase()) ? key.toUpperCase() : variableOfEntry(key, catalog);
      return name ? [[name, key] as const] : [];
    }),
  );

  function read(name: string, key: string | undefined): Variable | undefined {
    const exact = values.has(name) ? name : key;
    return exact === undefined
      ? undefined
      : { name, value: values.get(exact), source, from: 'secretFile', secret: 'file' };
  }

  return {
    names: () => [...byVariable.keys()],
    // A reference may ask for any key, as it is spelled.
    get: (name) =>
      read(name, byVariable.get(name) ?? (isOurs(catalog, name) ? byUpperCase.get(name.toUpperCase()) : undefined)),
    getByPath: (path) => read(path, byUpperCase.get(path.toUpperCase())),
  };
}

/** `referred` are the names that serve a reference. */
export function warnOfNearMisses(
  stores: readonly Store[],
  { catalog, warn }: Context,
  referred: ReadonlySet<string>,
): void {
  const meantBy = nearMissFinder(
    stores.flatMap(({ values }) => [...values.keys()]),
    catalog,
  );
  for (const { name: source, values } of stores) {
    for (const name of values.keys()) {
      const meant = !referred.has(name) && !variableOfEntry(name, catalog) && meantBy(name);
      if (meant) warn(`${shownName({ name })}: ${notReadAs(meant)} (from ${source})`);
    }
  }
}
