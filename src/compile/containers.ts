import { trimAbsent } from '../evaluate/lists';
import { keepInstance, setField, unknownKeysOf } from '../evaluate/objects';
import type { Key, ObjectRule, RecordRule, Rule, TupleRule, UnionRule } from '../rules/rule';
import { findTag } from '../rules/tag';
import { isArray, isBuiltInKey, isRecord, keysOf } from '../rules/values';
import { demand, isAmongCode, isObjectCode, readKeyCode, type Emit, type Place } from './place';
import type { Source } from './source';

interface Field {
  key: Key;
  /** The variables that hold the input and the output. */
  given: string;
  variable: string;
  alwaysThere: boolean;
}

/** Checks a part of a value, and returns the variable that holds its output. */
function emitPart(rule: Rule, place: Place, expression: string, emit: Emit): string {
  const value = place.source.variable(expression);
  emit(rule, { ...place, value });
  return value;
}

const alwaysHasOutput = (rule: Rule): boolean =>
  !['any', 'union', 'lazy'].includes(rule.kind) && !rule.steps?.length && (!rule.optional || !!rule.default);

function storeCode(source: Source, output: string, { key, variable, alwaysThere }: Field): string {
  const slow = source.call(setField, output, source.refer(key), variable);
  if (isBuiltInKey(key)) return `${slow};`;
  const place = `${output}[${source.refer(key)}]`;
  const store = `${place} = ${variable};`;
  return alwaysThere
    ? store
    : `if (${variable} !== undefined) ${store} else if (${source.refer(key)} in ${output}) ${slow};`;
}

/** One literal is much faster than adding keys one by one, so it takes all up to the first that may be absent. */
function emitStripped(source: Source, fields: Field[]): string {
  const end = fields.findIndex(({ alwaysThere }) => !alwaysThere);
  const leading = end < 0 ? fields : fields.slice(0, end);
  const output = source.variable(
    `{ ${leading.map(({ key, variable }) => `${source.property(key)}: ${variable}`).join(', ')} }`,
  );
  for (const field of fields.slice(leading.length)) source.add(storeCode(source, output, field));
  return output;
}

export function emitObject(rule: ObjectRule, shape: ReadonlyMap<Key, Rule>, place: Place, emit: Emit): void {
  const { source, value } = place;
  demand(place, rule.loose ? `${value} != null` : isObjectCode(place));
  const fields = [...shape].map(([key, field]) => {
    const given = source.variable(readKeyCode(place, key));
    return { key, given, variable: emitPart(field, place, given, emit), alwaysThere: alwaysHasOutput(field) };
  });
  if (rule.unknownKeys === 'strict') {
    demand(place, `${source.call(unknownKeysOf, source.refer(rule), value)}.length === 0`);
  }
  if (!place.builds) return;

  const strips = rule.unknownKeys === 'strip';
  const output = strips ? emitStripped(source, fields) : source.variable(`{ ...${value} }`);
  if (!strips) for (const field of fields) source.add(storeCode(source, output, field));
  const isPlain = `${source.call(Object.getPrototypeOf, value)} === ${source.refer(Object.prototype)}`;
  // Asking for the prototype is slow, and needless once a default has changed the value.
  const wasFilled = fields.filter(({ alwaysThere }) => alwaysThere).map(({ given }) => `${given} === undefined`);
  source.add(
    `${value} = ${[...wasFilled, isPlain].join(' || ')} ? ${output} : ${source.call(keepInstance, value, output)};`,
  );
}

export function emitRecord(rule: RecordRule, place: Place, emit: Emit): void {
  const { source, value, builds } = place;
  demand(place, source.call(isRecord, value));
  const output = builds && source.variable('{}');
  const key = source.name();
  source.add(`for (const ${key} of ${source.call(keysOf, value)}) {`);
  const item = emitPart(rule.item, place, `${value}[${key}]`, emit);
  if (output) source.add(`${source.call(setField, output, key, item)};`);
  source.add('}');
  if (output) source.add(`${value} = ${source.call(keepInstance, value, output)};`);
}

export function emitArray(itemRule: Rule, place: Place, emit: Emit): void {
  const { source, value, builds } = place;
  demand(place, source.call(isArray, value));
  const output = builds && source.variable('[]');
  const length = source.variable(`${value}.length`);
  const index = source.name();
  source.add(`for (let ${index} = 0; ${index} < ${length}; ${index}++) {`);
  const item = emitPart(itemRule, place, `${value}[${index}]`, emit);
  if (output) source.add(`${output}.push(${item});`);
  source.add('}');
  if (output) source.add(`${value} = ${output};`);
}

export function emitTuple(rule: TupleRule, place: Place, emit: Emit): void {
  const { source, value } = place;
  demand(place, source.call(isArray, value));
  const items = rule.items.map((item, index) => emitPart(item, place, `${value}[${index}]`, emit));
  demand(place, `${value}.length <= ${items.length}`);
  if (place.builds) source.add(`${value} = ${source.call(trimAbsent, `[${items.join(', ')}]`, `${value}.length`)};`);
}

/** A branch says no by leaving its block. One that cannot tell throws, so no later branch is taken in its place. */
export function emitUnion(rule: UnionRule, place: Place, emit: Emit): void {
  const { source, value } = place;
  demand(place, `${value} !== undefined`);
  const tag = findTag(rule);
  const isObject = tag && source.variable(isObjectCode(place));
  const tagPlace = tag && {
    ...place,
    value: source.variable(`${isObject} ? ${readKeyCode(place, tag.key)} : undefined`),
  };
  const union = source.name();
  source.add(`${union}: {`);
  for (const branch of rule.branches) {
    const selecting = [...(tag?.selects ?? [])].flatMap(([one, branches]) => (branches.includes(branch) ? [one] : []));
    const label = source.name();
    source.add(
      `${label}: if (${tagPlace && selecting.length ? `${isAmongCode(tagPlace, selecting)} || !${isObject}` : true}) {`,
    );
    const output = emitPart(branch, { ...place, refuse: `break ${label}` }, value, emit);
    source.add(`${place.builds ? `${value} = ${output}; ` : ''}break ${union}; }`);
  }
  source.add(`${place.refuse}; }`);
}
