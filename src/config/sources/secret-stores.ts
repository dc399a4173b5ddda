// The option `secrets`: what a secret store answered is a secrets folder that is held in memory.
import { fits } from '../../evaluate/evaluate';
import { planOf } from '../../evaluate/prepare';
import { areEqual } from '../../helpers/equality';
import { MAX_DEPTH } from '../../helpers/limits';
import {
  isArray,
  isBuiltInValue,
  isBytes,
  isObject,
  isPlainObject,
  isReference,
  type Fields,
} from '../../helpers/values';
import { SchemaError } from '../../report/errors';
import { render, renderKey } from '../../report/render';
import { placeOf, placeUnder, type Place } from '../../secrecy';
import { ConfigFileError } from '../formats/file-error';
import type { Host } from '../formats/host';
import { aliasesOfSecret } from '../names/candidates';
import { nameFinder } from '../names/catalog';
import type { ConfigOptions } from '../options';
import type { Context } from './context';
import { withoutLastLineEnd } from './secret-files';
import type { Table } from './table';

const MAX_VALUES = 100_000;

type Store = NonNullable<ConfigOptions['secrets']>[number];

export function storeTable({ name: source, value: reply }: Store, host: Host, { catalog }: Context): Table {
  if (!isObject(reply) || isBuiltInValue(reply)) {
    const kind = reply == null ? String(reply) : isReference(reply) ? render(reply) : `a ${typeof reply}`;
    throw new ConfigFileError(source, `the store gave ${kind} in place of an object of secrets`);
  }
  /** Each value by its dotted path, so `{ db: { password } }` and `{ 'db.password': password }` are the same. */
  const values = new Map<string, unknown>();
  const setTwice = new Set<string>();
  let valuesLeft = MAX_VALUES;

  function assertDepth(depth: number): void {
    if (depth < MAX_DEPTH && valuesLeft-- > 0) return;
    throw new SchemaError(`secrets: ${renderKey(source)} has more than ${MAX_DEPTH} levels or ${MAX_VALUES} values`);
  }

  /** Bytes are read as a secret file is, unless their setting takes bytes. Those that are no text stay, to be reported. */
  function withBytesRead(value: unknown, place: () => Place, seen = new Set<unknown>()): unknown {
    if (isBytes(value)) {
      const text = place().rules.some((rule) => fits(planOf(rule), value)) ? undefined : host.textIn(value);
      return text === undefined ? value : withoutLastLineEnd(text);
    }
    if (!(isArray(value) || isPlainObject(value)) || seen.has(value) || seen.size > MAX_VALUES) return value;
    seen.add(value);
    const parts = Object.entries(value);
    const read = parts.map(([key, part]) => withBytesRead(part, () => placeUnder(place(), key), seen));
    if (read.every((part, index) => part === parts[index]![1])) return value;
    return isArray(value) ? read : Object.fromEntries(parts.map(([key], index) => [key, read[index]]));
  }

  /** An object that is one setting's value, as a record is, stays whole. Any other is opened. */
  function add(holder: Fields, keys: readonly string[]): void {
    for (const [key, inner] of Object.entries(holder)) {
      assertDepth(keys.length);
      const path = [...keys, key].join('.');
      const aliases = typeof inner === 'object' ? aliasesOfSecret(path, catalog) : undefined;
      if (isPlainObject(inner) && !aliases) {
        add(inner, [...keys, key]);
      } else if (inner != null) {
        const rules = aliases?.map(({ target }) => target.setting.rule) ?? [];
        if (values.has(path) && !areEqual(values.get(path), inner)) setTwice.add(path);
        values.set(
          path,
          withBytesRead(inner, () => placeOf(rules)),
        );
      }
    }
  }
  add(reply, []);

  const nameOfVariable = nameFinder([...values.keys()], catalog);
  return {
    kind: 'store',
    source,
    names: () => [...values.keys()],
    get(name) {
      const doubt = setTwice.has(name)
        ? () => 'is given both as a dotted key and as a nested one; remove one'
        : undefined;
      return values.has(name)
        ? { name, value: values.get(name), source, from: 'store', secret: 'file', doubt }
        : undefined;
    },
    // A reference may ask for any key, as it is spelled.
    nameFor: (reference) => (values.has(reference) ? reference : nameOfVariable(reference)),
  };
}
