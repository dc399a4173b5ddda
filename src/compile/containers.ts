import { trimAbsent } from '../evaluate/lists';
import { keepInstance, setField, unknownKeysOf } from '../evaluate/objects';
import type { Section } from '../rules/parts';
import type { Key, RecordRule, Rule, TupleRule } from '../rules/rule';
import { isArray, isBuiltInKey, isRecord, keysOf } from '../rules/values';
import { demand, isObjectCode, readKeyCode, emitPart, type Emit, type Place } from './place';
import type { Source } from './source';

interface Field {
  key: Key;
  /** The variables that hold the input and the output. */
  given: string;
  variable: string;
  alwaysThere: boolean;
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

export function emitObject(rule: Section, place: Place, emit: Emit): void {
  const { source, value } = place;
  demand(place, rule.loose ? `${value} != null` : isObjectCode(place));
  const fields = [...rule.shape].map(([key, field]) => {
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
