// What `withPreset()` makes of a shape: each value of the preset becomes the default of its key.
import { setField } from '../evaluate/objects';
import { moveOldKeys } from '../evaluate/renames';
import { copyKeys } from '../helpers/copy';
import { isObject, isPlainData, isRecord, keysOf, readKey, writeKey, type Fields, type Key } from '../helpers/values';
import { SchemaError } from '../report/errors';
import { renderPath } from '../report/render';
import { suggest } from '../report/suggest';
import { changedDefault, defaultInResult } from '../rules/defaults';
import { currentKeysOf, isSection, type Section } from '../rules/parts';
import { isAbsent, peek } from '../rules/resolve';
import { demand } from './arguments';
import { defaultOf, derive } from './chain';
import { sectionOf, shapeIn } from './object';
import type { Shape, Typed } from './types';
import { ruleIn } from './verbs';

const WHERE = 'withPreset()';

/** One key that a preset sets. `section` is there if the value is itself a preset for a nested shape. */
interface Setting {
  key: Key;
  value: unknown;
  section: Section | undefined;
}

function settingsOf(rule: Section, preset: Fields, path: readonly Key[] = []): Setting[] {
  const values = moveOldKeys(rule, preset);
  return keysOf(values).flatMap((key) => {
    const [field, value] = [rule.shape.get(key), values[key]];
    if (!field && value !== undefined) {
      throw new SchemaError(
        `${WHERE}: ${renderPath([...path, key])} is not a key of the shape${suggest(key, currentKeysOf(rule))}`,
      );
    }
    if (!field || isAbsent(field, value)) return [];
    const inner = peek(field);
    return { key, value, section: isSection(inner) && isPlainData(value) ? inner : undefined };
  });
}

/** A section's own default would count as given, and so beat the preset. This takes the preset's keys out of it. */
function withoutPresetKeys(rule: Section, preset: Fields, ownDefault: unknown): Fields {
  const kept = isObject(ownDefault) ? copyKeys(moveOldKeys(rule, ownDefault)) : {};
  for (const { key, value, section } of settingsOf(rule, preset)) {
    const part = readKey(kept, key);
    setField(kept, key, section && part !== undefined ? withoutPresetKeys(section, value as Fields, part) : undefined);
  }
  return kept;
}

/** `path` leads to a nested section, which may then be left out, as the preset gives it. */
export function withPresetOf(schema: Typed, preset: unknown, path: readonly Key[] = []): never {
  demand(isRecord(preset) && !('~standard' in preset), WHERE, 'an object of values', preset);
  const rule = peek(ruleIn(schema)) as Section;
  const shape: Fields = { ...shapeIn(schema) };
  const settings = settingsOf(rule, preset, path);
  for (const { key, value, section } of settings) {
    const field = shape[key] as Typed;
    writeKey(
      shape,
      key,
      section ? withPresetOf(field, value, [...path, key]) : derive(field, { optional: true, ...defaultOf(value) }),
    );
  }
  const derivations = rule.derivations?.filter(({ key }) => !settings.some((one) => one.key === key));
  const ownDefault = changedDefault(defaultInResult(rule), (value) => withoutPresetKeys(rule, preset, value));
  const presence = path.length
    ? ({ optional: true, default: ownDefault ?? { value: {}, isImplied: true } } as const)
    : { default: ownDefault };
  return sectionOf({ ...rule, ...(derivations && { derivations }), ...presence }, shape as Shape, WHERE);
}
