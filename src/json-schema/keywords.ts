// The JSON Schema keywords for single values: types, constraints, and the text that `coerce()` reads.
import { MAX_DEPTH } from '../helpers/limits';
import { DURATION_UNITS } from '../helpers/text';
import { isArray, isPlainObject, keysOf } from '../helpers/values';
import { absentValuesOf } from '../rules/resolve';
import type { Constraint, Rule, ScalarKind } from '../rules/rule';
import { isScalar } from '../rules/scalars';

export type Keywords = Record<string, unknown>;

export function isJson(value: unknown, open: readonly unknown[] = []): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return true;
  if (open.includes(value) || open.length > MAX_DEPTH) return false;
  const holds = (item: unknown): boolean => isJson(item, [...open, value]);
  if (isArray(value)) return Array.from(value).every(holds);
  return isPlainObject(value) && keysOf(value).every((key) => typeof key === 'string' && holds(value[key]));
}

export const anyOf = (options: Keywords[]): Keywords => (options.length === 1 ? options[0]! : { anyOf: options });

const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** JSON Schema's patterns have no flags. */
const anyCase = (words: string): string => words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

const DURATION_UNIT = anyCase(DURATION_UNITS.map(([{ source }]) => source.replace(/[$()^]/g, '')).join('|'));

/** How JSON says each scalar kind: the type that holds it as it is, if any, and a pattern for the text that reads as it. */
export const JSON_FORMS: Record<ScalarKind, { type?: string; text?: string }> = {
  string: { type: 'string' },
  number: { type: 'number', text: '0o[0-7]+|[+-]?(Infinity|(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?)' },
  boolean: { type: 'boolean', text: anyCase('true|false|yes|no|on|off|1|0') },
  bigint: { text: '0o[0-7]+|[+-]?\\d+' },
  symbol: {},
  function: {},
  date: { text: '\\d{4}-\\d\\d-\\d\\d([Tt ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?([Zz]|[+-]\\d\\d(:?\\d\\d)?)?)?' },
  duration: { type: 'number', text: `\\d+|Infinity|(\\d+(\\.\\d+)? ?(${DURATION_UNIT}) ?)+` },
};

const textThatIs = (pattern: string): Keywords => ({ type: 'string', pattern: `^\\s*(${pattern})\\s*$` });

export function textKeywords(rule: Rule): Keywords | undefined {
  const pattern = isScalar(rule) && JSON_FORMS[rule.kind].text;
  if (!pattern) return undefined;
  return textThatIs('unit' in rule ? `\\d+\\.\\d+|${pattern}` : pattern);
}

/** The text that `loadConfig` reads as one of these values. */
export const choicesAsText = (values: readonly unknown[]): Keywords =>
  textThatIs(
    values
      .map((value) =>
        typeof value === 'boolean' ? (value ? 'true|yes|on|1' : 'false|no|off|0') : escapePattern(String(value)),
      )
      .map((spelling) => anyCase(spelling.toLowerCase()))
      .join('|'),
  );

/** Text with a `${NAME}`, whose value only the loader knows. */
export const WITH_REFERENCE: Keywords = { type: 'string', pattern: '\\$\\{[\\w.-]+(\\}|:?[-?+])' };

/** One whole reference, which is read as a variable is. */
export const WHOLE_REFERENCE: Keywords = { type: 'string', pattern: '^\\$\\{[\\w.]+(:?[-?+].*)?\\}$' };

const LABEL = '[A-Za-z0-9_]([A-Za-z0-9_-]{0,61}[A-Za-z0-9_])?';
const HOST_NAME: Keywords = { pattern: `^(?!(.*\\.)?\\d+\\.?$)${LABEL}(\\.${LABEL})*\\.?$`, maxLength: 253 };

const ADDRESSES = [{ format: 'ipv4' }, { format: 'ipv6' }];

/** Generators of code read each option on its own, and take one with no type for `unknown`. */
const textsThatAre = (...options: Keywords[]): Keywords[] => options.map((one) => ({ type: 'string', ...one }));

/** Validators compile a pattern with the `u` flag, and with no other. */
export function isPortable({ source, flags }: RegExp): boolean {
  try {
    return !/[imsyv]/.test(flags) && (flags.includes('u') || !/\\[pPu]\{/.test(source)) && !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}

const BOUNDS = { min: 'minimum', max: 'maximum', greaterThan: 'exclusiveMinimum', lessThan: 'exclusiveMaximum' };

function keywordsOf({ name, operand }: Constraint, { kind }: Rule): Keywords {
  switch (name) {
    case 'min':
    case 'max':
    case 'greaterThan':
    case 'lessThan': {
      const isLower = name === 'min' || name === 'greaterThan';
      // JSON has no infinity, so such a bound lets in everything or nothing.
      if (!Number.isFinite(operand)) return isLower === operand < 0 ? {} : { not: {} };
      return { [kind === 'string' ? `${name}Length` : kind === 'array' ? `${name}Items` : BOUNDS[name]]: operand };
    }
    case 'pattern':
      return { pattern: operand.source };
    case 'multipleOf':
      return { multipleOf: operand };
    case 'integer':
      return { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
    case 'port':
      return { type: 'integer', minimum: 0, maximum: 65535 };
    case 'finite':
    case 'uniqueBy':
      return {};
    case 'unique':
      return { uniqueItems: true };
    case 'ip':
      return { anyOf: textsThatAre(...ADDRESSES) };
    case 'host':
      return { anyOf: textsThatAre(...ADDRESSES, HOST_NAME) };
    case 'schemes':
      return { pattern: `^(${operand.map((scheme) => anyCase(escapePattern(scheme))).join('|')}):` };
    default:
      return { format: name === 'url' ? 'uri' : name };
  }
}

/** A repeated bound keeps the tighter one. Any other repeated keyword goes in `allOf`. */
export function withConstraints(base: Keywords, rule: Rule, constraints: readonly Constraint[]): Keywords {
  const merged = { ...base };
  for (const [keyword, value] of constraints.flatMap((one) => Object.entries(keywordsOf(one, rule)))) {
    const earlier = merged[keyword];
    if (earlier === undefined || keyword === 'type') merged[keyword] = value;
    else if (/min/i.test(keyword)) merged[keyword] = Math.max(earlier as number, value as number);
    else if (/max/i.test(keyword)) merged[keyword] = Math.min(earlier as number, value as number);
    else if (earlier !== value) {
      merged.allOf = [...((merged.allOf as Keywords[] | undefined) ?? []), { [keyword]: value }];
    }
  }
  return merged;
}

/** In YAML, a key whose lines are all commented out is `null`. */
export function orNull({ description, deprecated, default: fallback, ...keywords }: Keywords): Keywords {
  const notes = Object.entries({ description, deprecated, default: fallback }).filter(([, note]) => note !== undefined);
  const options = keywords.anyOf && !keywords.type ? (keywords.anyOf as Keywords[]) : [keywords];
  const widened =
    // A condition on keys would hold for `null` too.
    typeof keywords.type === 'string' && !keywords.allOf && !keywords.enum
      ? { ...keywords, type: [keywords.type, 'null'] }
      : { anyOf: [...options, { type: 'null' }] };
  return { ...widened, ...Object.fromEntries(notes) };
}

/** The tree holds a duration's bounds as milliseconds, and a bare number in an input is in the rule's unit. */
const inOwnUnit = (rule: Rule, constraints: readonly Constraint[]): readonly Constraint[] =>
  'unit' in rule
    ? constraints.map((one) => ({ ...one, operand: Number(one.operand) / rule.unit!.size }) as Constraint)
    : constraints;

/** One of these texts, with any white space around it. */
export const paddedText = (texts: readonly string[]): Keywords => textThatIs(texts.map(escapePattern).join('|'));

/** A pattern for text that has this many characters or more, or at most this many, once it is trimmed. */
function trimmedLength(name: 'min' | 'max', length: number): string {
  if (name === 'min') return length < 2 ? '\\S'.repeat(length) : `^\\s*\\S[\\s\\S]{${length - 2},}\\S`;
  // The text ends in a character that is no space, so that no two parts of the pattern can take the same spaces.
  const text = length > 1 ? `\\S([\\s\\S]{0,${length - 2}}\\S)?` : '\\S';
  return length ? `^\\s*(${text}\\s*)?$` : '^\\s*$';
}

/** Constraints hold for the output. An input may be in another unit, or have white space that `trim()` removes. */
export function withInputConstraints(base: Keywords, rule: Rule, constraints: readonly Constraint[]): Keywords {
  if (!('trims' in rule)) return withConstraints(base, rule, inOwnUnit(rule, constraints));
  const lengths = constraints.flatMap((one): Constraint[] => {
    if (one.name !== 'min' && one.name !== 'max') return [];
    const pattern = { name: 'pattern', operand: new RegExp(trimmedLength(one.name, Number(one.operand))) } as const;
    return one.name === 'min' ? [one, pattern] : [pattern];
  });
  const keywords = withConstraints(base, rule, lengths);
  const others = constraints.filter(({ name }) => name !== 'min' && name !== 'max');
  // No keyword can trim, so a format or a pattern is checked only where there is nothing to trim.
  return others.length
    ? { ...keywords, anyOf: [withConstraints(base, rule, others), { ...base, pattern: '^\\s|\\s$' }] }
    : keywords;
}

const NUMBER_AS_KEY = /^(-?(0|[1-9]\d*)(\.\d*[1-9])?(e[+-]\d+)?|-?Infinity)$/;
const INTEGER_AS_KEY = /^(0|-?[1-9]\d*)$/;

/** The name of a property is text, also where it is read as a number. No pattern can say a number's bounds. */
export function asTextRule(keys: Rule): Rule {
  if (keys.kind === 'union') return { ...keys, branches: keys.branches.map(asTextRule) };
  if (keys.kind === 'oneOf') {
    return { ...keys, values: keys.values.map((key) => (typeof key === 'number' ? String(key) : key)) };
  }
  if (keys.kind !== 'number') return keys;
  const isWhole = keys.constraints?.some(({ name }) => name === 'integer' || name === 'port');
  return {
    ...keys,
    kind: 'string',
    constraints: [{ name: 'pattern', operand: isWhole ? INTEGER_AS_KEY : NUMBER_AS_KEY }],
  };
}

/** The values that `absentWhen` lists, as far as JSON has them. */
export const absentJsonOf = (rule: Rule): unknown[] =>
  [...new Set(absentValuesOf(rule))].filter((value) => isJson(value));

/** Whether a keyword only says something about a value, and never refuses one. */
export const isAnnotation = (keyword: string): boolean =>
  /^(title|default|deprecated|examples?|readOnly|writeOnly|\$comment|\$id|x-.*|.*[dD]escriptions?)$/.test(keyword);

export function splitAnnotations(keywords: Keywords): { annotations: Keywords; checks: Keywords } {
  const entries = Object.entries(keywords);
  return {
    annotations: Object.fromEntries(entries.filter(([keyword]) => isAnnotation(keyword))),
    checks: Object.fromEntries(entries.filter(([keyword]) => !isAnnotation(keyword))),
  };
}

export const withAllOf = (keywords: Keywords, ...conditions: Keywords[]): Keywords => ({
  ...keywords,
  allOf: [...((keywords.allOf as Keywords[] | undefined) ?? []), ...conditions],
});
