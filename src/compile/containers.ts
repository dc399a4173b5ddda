import { beforeDerivation } from '../evaluate/derivations';
import { trimAbsent } from '../evaluate/lists';
import { keepInstance, mayHaveMethods, nameAsValue, setField } from '../evaluate/objects';
import { planOf } from '../evaluate/prepare';
import { hasType } from '../evaluate/scalars';
import { unknownKeysOf } from '../evaluate/unknown-keys';
import {
  hasOwn,
  isArray,
  isBuiltInKey,
  isPlainData,
  isRecord,
  keysOf,
  lookUp,
  store,
  type Key,
} from '../helpers/values';
import {
  dropsByDefault,
  keepsUncheckedKeys,
  renamesOf,
  requiredKeysOf,
  takesAnyOthers,
  type Section,
} from '../rules/parts';
import type { RecordRule, Rule, TupleRule } from '../rules/rule';
import { hasKeyToNote, outputOfInstance, relationsOf } from './shared';
import { emitGuard, emitPart, isObjectCode, NO_NOTES, readKeyCode, type Emit, type Site } from './site';
import { ASK_THE_EVALUATOR, type Source } from './source';

interface EmittedField {
  key: Key;
  /** The variables that hold the input and the output. */
  given: string;
  variable: string;
  alwaysThere: boolean;
}

const alwaysHasOutput = (rule: Rule): boolean =>
  !['any', 'union', 'lazy'].includes(rule.kind) &&
  !rule.steps?.length &&
  !rule.shorthands &&
  (!rule.optional || !!rule.default);

/** Each optional key doubles the layouts that an object may come in, and an engine keeps up with four. */
const MAX_NAMED_OPTIONAL_KEYS = 2;

/** Code that names a key, as in `input.port`, is the fastest for a few layouts of keys and by far the slowest for many. */
const hasManyLayouts = (rule: Section): boolean =>
  keepsUncheckedKeys(rule) || rule.shape.size - requiredKeysOf(rule).length > MAX_NAMED_OPTIONAL_KEYS;

function storeCode(source: Source, output: string, field: EmittedField, rule: Section): string {
  const { key, variable, alwaysThere } = field;
  const slow = source.call(setField, output, source.refer(key), variable);
  if (isBuiltInKey(key)) return `${slow};`;
  const quick = hasManyLayouts(rule)
    ? source.call(store, output, source.refer(key), variable)
    : `${output}[${source.refer(key)}] = ${variable}`;
  if (alwaysThere) return `${quick};`;
  const orRemove = keepsUncheckedKeys(rule) ? ` else if (${source.refer(key)} in ${output}) ${slow};` : '';
  return `if (${variable} !== undefined) ${quick};${orRemove}`;
}

/** One literal is much faster than adding keys one by one, so it takes all up to the first that may be absent. */
function emitDeclared(source: Source, fields: EmittedField[], rule: Section): string {
  const end = fields.findIndex(({ alwaysThere }) => !alwaysThere);
  const leading = end < 0 ? fields : fields.slice(0, end);
  const output = source.variable(
    `{ ${leading.map(({ key, variable }) => `${source.property(key)}: ${variable}`).join(', ')} }`,
  );
  for (const field of fields.slice(leading.length)) source.add(storeCode(source, output, field, rule));
  return output;
}

function emitFields(rule: Section, site: Site, emit: Emit): EmittedField[] {
  const { source, value } = site;
  const hasRightType = source.call(hasType, source.refer(rule), value);
  emitGuard(site, rule.holder === 'anyValue' || !rule.shape.size ? hasRightType : isObjectCode(site));
  for (const old of renamesOf(rule).keys()) {
    source.add(`if (${readKeyCode(site, old)} !== undefined) ${ASK_THE_EVALUATOR};`);
  }
  const readCode = (key: Key): string =>
    hasManyLayouts(rule) && rule.holder !== 'anyValue' && !isBuiltInKey(key)
      ? source.call(lookUp, value, source.refer(key))
      : readKeyCode(site, key);
  const fields = [...rule.shape].map(([key, declared]) => {
    const field = beforeDerivation(declared);
    const given = source.variable(readCode(key));
    return { key, given, variable: emitPart(field, site, given, emit), alwaysThere: alwaysHasOutput(field) };
  });
  // Only an object with none of the shape's keys is refused as a promise or the like, so the slow test comes last.
  const isUsualObject = hasManyLayouts(rule) ? [] : [`${value}.constructor === Object`];
  const hasAKey = fields.map(({ given }) => `${given} !== undefined`);
  if (fields.length) emitGuard(site, [...hasAKey, ...isUsualObject, hasRightType].join(' || '));
  return fields;
}

function emitUnknownKeys(rule: Section, site: Site, output: string | false, emit: Emit): void {
  const { source, value } = site;
  const unknownKeys = source.call(unknownKeysOf, source.refer(rule), value);
  if (rule.unknownKeys === 'strict') emitGuard(site, `${unknownKeys}.length === 0`);
  if (takesAnyOthers(rule)) source.add(`if (${source.call(hasOwn, value, '"__proto__"')}) ${ASK_THE_EVALUATOR};`);
  else if (rule.rest) emitMembers(unknownKeys, { item: rule.rest }, site, output, emit);
}

/** Counting keys is far quicker than looking each up. A typo is one of a key that is absent. */
function emitKeyNotes(rule: Section, { source, value, notes }: Site, fields: EmittedField[]): void {
  const given = source.variable(fields.map((field) => `(${field.given} === undefined ? 0 : 1)`).join(' + ') || '0');
  const mayNote = `(${notes} === "all" || (${notes} === "typos" && ${given} < ${fields.length}))`;
  const hasOthers = `${source.call(Object.keys, value)}.length !== ${given}`;
  source.add(
    `if (${mayNote} && ${hasOthers} && ${source.call(hasKeyToNote, source.refer(rule), value, notes)}) ${ASK_THE_EVALUATOR};`,
  );
}

export function emitObject(rule: Section, site: Site, emit: Emit): void {
  const { source, value } = site;
  const fields = emitFields(rule, site, emit);
  const notesKeys = dropsByDefault(rule as Rule);
  if (notesKeys && site.notes !== NO_NOTES) emitKeyNotes(rule, site, fields);
  if (!site.builds) return emitUnknownKeys(rule, site, false, emit);

  const isCopy = keepsUncheckedKeys(rule);
  const output = isCopy ? source.variable(`{ ...${value} }`) : emitDeclared(source, fields, rule);
  if (isCopy) for (const field of fields) source.add(storeCode(source, output, field, rule));
  emitUnknownKeys(rule, site, output, emit);
  if (rule.derivations || rule.keyRules) emitGuard(site, source.call(relationsOf(rule), value, output, 'depth'));

  const constructor = hasManyLayouts(rule)
    ? source.call(lookUp, value, source.refer('constructor'))
    : `${value}.constructor`;
  const isData = mayHaveMethods(rule) ? source.call(isPlainData, value) : `${constructor} === Object`;
  const other = notesKeys
    ? source.call(outputOfInstance, source.refer(rule), value, output, site.notes)
    : source.call(keepInstance, value, output);
  source.add(`${value} = ${isData} ? ${output} : ${other};`);
}

function emitMembers(
  keys: string,
  rule: Pick<RecordRule, 'item' | 'keys'>,
  site: Site,
  output: string | false,
  emit: Emit,
): void {
  const { source, value } = site;
  const key = source.name();
  source.add(`for (const ${key} of ${keys}) {`);
  if (output) source.add(`if (${key} === "__proto__") ${ASK_THE_EVALUATOR};`);
  if (rule.keys) {
    source.add(`if (${value}[${key}] !== undefined) {`);
    emitPart(rule.keys, site, source.call(nameAsValue, source.refer(planOf(rule.keys)), key), emit);
    source.add('}');
  }
  const item = emitPart(rule.item, site, `${value}[${key}]`, emit);
  if (output) source.add(`${source.call(setField, output, key, item)};`);
  source.add('}');
}

export function emitRecord(rule: RecordRule, site: Site, emit: Emit): void {
  const { source, value, builds } = site;
  emitGuard(site, source.call(isRecord, value));
  const output = builds && source.variable('{}');
  emitMembers(source.call(keysOf, value), rule, site, output, emit);
  if (output) source.add(`${value} = ${source.call(keepInstance, value, output)};`);
}

export function emitArray(itemRule: Rule, site: Site, emit: Emit): void {
  const { source, value, builds } = site;
  emitGuard(site, source.call(isArray, value));
  const output = builds && source.variable('[]');
  const length = source.variable(`${value}.length`);
  const index = source.name();
  source.add(`for (let ${index} = 0; ${index} < ${length}; ${index}++) {`);
  const item = emitPart(itemRule, site, `${value}[${index}]`, emit);
  if (output) source.add(`${output}.push(${item});`);
  source.add('}');
  if (output) source.add(`${value} = ${output};`);
}

export function emitTuple(rule: TupleRule, site: Site, emit: Emit): void {
  const { source, value } = site;
  emitGuard(site, source.call(isArray, value));
  const items = rule.items.map((item, index) => emitPart(item, site, `${value}[${index}]`, emit));
  emitGuard(site, `${value}.length <= ${items.length}`);
  if (site.builds) source.add(`${value} = ${source.call(trimAbsent, `[${items.join(', ')}]`, `${value}.length`)};`);
}
