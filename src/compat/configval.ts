import { evaluate } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { MAX_DEPTH } from '../helpers/limits';
import { builtInName, isArray, isReference, keysOf } from '../helpers/values';
import { assertArgument, assertType } from '../props/arguments';
import type { Schema } from '../props/kinds';
import type { ObjectSchema } from '../props/object';
import { thrownText } from '../report/callback-messages';
import type { Finding } from '../report/issue';
import { render } from '../report/render';
import type { Rule } from '../rules/rule';
import { HIDDEN, hideCredentials, isHidden, placeOf } from '../secrecy';
import { allOf, schemaOf } from './schemas';

type Custom = { check(value: unknown): unknown }['check'];

/** One setting. `custom` replaces the type's check, is called for `undefined` too, and fails by throwing. */
export type Row = readonly [
  dottedPath: string,
  type: 'NUMBER' | 'STRING' | 'BOOLEAN',
  description: string,
  custom?: Custom | null | undefined,
];

const TYPES: Record<Row[1], { rule: Rule; expected: string }> = {
  NUMBER: { rule: { kind: 'number' }, expected: 'should be non-empty number' },
  STRING: {
    rule: { kind: 'string', constraints: [{ name: 'min', operand: 1 }] },
    expected: 'should be non-empty string',
  },
  BOOLEAN: { rule: { kind: 'boolean' }, expected: 'should be boolean type' },
};

function assertRows(rows: readonly Row[]): void {
  assertArgument(isArray(rows), 'rows', 'an array', rows);
  for (const [index, row] of rows.entries()) {
    assertArgument(isArray(row) && row.length >= 3, `row ${index}`, '[path, type, description, custom?]', row);
    const [path, type, description, custom] = row;
    assertType('string', `row ${index}, path`, path);
    assertArgument(path.split('.').length <= MAX_DEPTH, `row ${index}, path`, `at most ${MAX_DEPTH} keys`, path);
    const where = `row ${index} (${render(path)})`;
    assertArgument(keysOf(TYPES).includes(type), `${where}, type`, `one of ${keysOf(TYPES).join(', ')}`, type);
    assertType('string', `${where}, description`, description);
    if (custom != null) assertType('function', `${where}, custom`, custom);
  }
}

function ownRule([, type, description, custom]: Row): Rule {
  if (!custom) return { ...TYPES[type].rule, description };
  const callback = (value: unknown): true => {
    custom(value);
    return true;
  };
  return { kind: 'any', takesUndefined: true, steps: [{ callback }], description };
}

/** The rule for one level, from all the rows at or under it. */
function ruleAt(depth: number, rows: readonly Row[]): Rule {
  const own: Rule[] = [];
  const below = new Map<string, Row[]>();
  for (const row of rows) {
    const key = row[0].split('.')[depth];
    if (key === undefined) own.push(ownRule(row));
    else if (!below.get(key)?.push(row)) below.set(key, [row]);
  }
  // A custom check goes last, as it says nothing about the type.
  const typedFirst = [...own.filter(({ kind }) => kind !== 'any'), ...own.filter(({ kind }) => kind === 'any')];
  if (own.length && !below.size) return allOf(typedFirst);
  const shape = new Map([...below].map(([key, under]) => [key, ruleAt(depth + 1, under)]));
  const description = own[0]?.description;
  return allOf([{ kind: 'object', shape, holder: 'anyValue', ...(description && { description }) }, ...typedFirst]);
}

function print(value: unknown): string {
  try {
    return typeof value === 'symbol' ? value.toString() : `${value}`;
  } catch {
    return `[object ${builtInName(value)}]`;
  }
}

/** Scripts match a custom check's message, so under a secret it is withheld only where it could repeat the secret. */
function couldRepeat(message: string, secret: unknown): boolean {
  const text = print(secret);
  return isReference(secret) || message.includes(text) || message.includes(JSON.stringify(text).slice(1, -1));
}

function entryOf([dottedPath, type, description, custom]: Row, { rule, path, value, detail }: Finding): string {
  const keys = dottedPath.split('.');
  if (path.length < keys.length) return `${path.join('.')} is not defined/attached to config object`;
  const secret = isHidden(placeOf([rule], keys), value) && value != null && value !== '';
  const expected = custom ? thrownText(detail.kind === 'callback' && detail.messageOrError) : TYPES[type].expected;
  return [
    `properties:    ${dottedPath}`,
    `Description:   ${description}`,
    `Expected Value:   ${custom && secret && couldRepeat(expected, value) ? HIDDEN : expected}`,
    `Actual Value:    ${secret ? HIDDEN : hideCredentials(print(value))}`,
  ].join('\n');
}

/** Returns nothing, or throws one `Error` that lists each failing row in order. */
export function validateWithSchema(config: unknown, rows: readonly Row[]): void {
  assertRows(rows);
  if (config == null) throw new TypeError(`validateWithSchema(): expected a config object, received ${config}`);
  // Each row runs by itself, as rows may overlap and each has its own entry.
  const entries = rows.flatMap((row) =>
    evaluate(planOf(ruleAt(0, [row])), config, false).findings.map((finding) => `${entryOf(row, finding)}\n\n`),
  );
  if (entries.length) {
    throw new Error(`configuration is not as per schema..below are validation error\n\n${entries.join('')}`);
  }
}

/** The same rows as a Props schema, with their descriptions. */
export function toSchema(rows: readonly Row[]): ObjectSchema<Record<string | symbol, Schema>> {
  assertRows(rows);
  return schemaOf(ruleAt(0, rows));
}
