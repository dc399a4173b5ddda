// The input as the evaluator saw it, with the defaults that it took. An output would not do: a transform may move a secret.
import { fillDefaults } from '../../evaluate/fill';
import { setField } from '../../evaluate/objects';
import { copyData } from '../../helpers/copy';
import { lastOf, pathKey } from '../../helpers/groups';
import { isArray, isPlainData, valueAt, type Fields, type Key } from '../../helpers/values';
import { noteSecretsIn } from '../judge/secret-paths';
import type { Loaded } from '../pipeline';

export interface CheckedInput {
  value: unknown;
  /** For each path whose given value was not used: the keys that its default is derived from, or `'unset'`. */
  replaced: Map<string, readonly Key[] | 'unset'>;
}

export function checkedInput({ loading, merged, findings, secrets }: Loaded): CheckedInput {
  const top: Fields = { root: copyData(merged.value) };
  const replaced: CheckedInput['replaced'] = new Map();

  function put(path: readonly PropertyKey[], value: unknown): void {
    const keys = ['root', ...path] as Key[];
    const holder = valueAt(top, keys.slice(0, -1));
    if (isPlainData(holder) || isArray(holder)) setField(holder as Fields, lastOf(keys), copyData(value));
  }

  for (const { path, value, code, fallback, detail } of findings) {
    if (fallback) {
      const owner = path.slice(0, path.length - fallback.keysAbove);
      put(owner, fallback.value);
      replaced.set(pathKey(owner), []);
    } else if (detail.kind === 'pathResolved') {
      put(path, value);
    } else if (detail.kind === 'defaultTaken') {
      put(path, value);
      replaced.set(pathKey(path), detail.from);
    } else if (detail.kind === 'defaultDropped') {
      put(path, undefined);
      replaced.set(pathKey(path), 'unset');
    } else if (code === 'missing' && detail.kind !== 'count' && detail.kind !== 'failedSource') {
      replaced.set(pathKey(path), 'unset');
    }
  }
  const value = fillDefaults(loading.catalog.rule, top.root);
  noteSecretsIn(value, secrets);
  return { value, replaced };
}
