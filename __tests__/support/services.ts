// Generates schemas that mix the loader's features, each with typed values. Callbacks read their arguments.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { z } from 'zod';
import { any, array, bool, duration, from, lazy, number, object, oneOf, string, tuple } from '../../src';

const pick = (...values) => fc.constantFrom(...values);
const defined = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== undefined));
const maybe = (value) => fc.option(value, { nil: undefined, freq: 4 });

/** What callbacks were given that is no plain data: a gap or a marker. */
export const strangers = [];

function read(value) {
  if (typeof value === 'symbol') strangers.push(value);
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) strangers.push(value);
  else Object.values(value).forEach(read);
  return value;
}
/** The loader gives keys in the schema's order, so their order must not matter here. */
const spell = (value) =>
  inspect(read(value), {
    depth: null,
    sorted: true,
    breakLength: Infinity,
    compact: true,
    customInspect: false,
  }).replaceAll("'", '"');

// No wrong value here reads as a right one, as "1" would, so a file gives just what parse is given.
const LEAVES = [
  { schema: string().min(2), value: pick('ab', 'cd', 'ef', 'x') },
  { schema: number().max(9), value: pick(2, 3, 4, 10, 'x') },
  { schema: bool(), value: pick(true, false, true, 'x') },
  { schema: oneOf(['ab', 'cd']), value: pick('ab', 'cd', 'ab', 'x') },
  { schema: duration(), value: pick('5s', 20, 30, 'x') },
  { schema: from(z.enum(['ab', 'cd'])), value: pick('ab', 'cd', 'ab', 'x') },
  { schema: object(), value: pick({ a: 'ab' }, { a: { b: ['cd'] } }) },
  { schema: any((value) => spell(value)), value: pick('ab', ['cd'], { a: 'ef' }) },
];

const sample = (value, seed) => fc.sample(value, { seed, numRuns: 1 })[0];
const isObject = (value) => typeof value === 'object' && !Array.isArray(value);

const CALLBACKS = [
  (one) => ({ ...one, schema: one.schema.isDeprecated() }),
  (one) => ({ ...one, schema: one.schema.refine((value) => !spell(value).includes('"ef"'), 'has ef') }),
  (one) => ({ ...one, schema: one.schema.transform((value) => [read(value)]) }),
];

const MODIFIERS = [
  (one) => ({ ...one, schema: one.schema.isOptional(), value: maybe(one.value), isSection: false }),
  (one, seed) => {
    const fallback = sample(one.value, seed);
    // The loader lays an object's default under the given keys, where parse replaces it.
    if (isObject(fallback) || !one.schema.accepts(fallback) || one.holdsObjects) return one;
    return { ...one, schema: one.schema.withDefault(fallback), value: maybe(one.value) };
  },
  (one) => ({ ...one, schema: one.schema.isNullable() }),
  (one) => ({ ...one, schema: one.schema.absentWhen(['cd']).isOptional(), isSection: false }),
  (one) => ({ ...one, schema: one.schema.withMessage(({ code, message }) => `${code}: ${message}`, { deep: true }) }),
  (one) => ({ ...one, schema: lazy(() => one.schema) }),
  ...CALLBACKS,
  (one) => ({
    ...one,
    schema: one.schema.withHint('Read the manual.').check((value) => (spell(value).includes('4') ? 'has 4' : [])),
  }),
  (one) =>
    one.takesAnything
      ? one
      : {
          ...one,
          schema: one.schema.withShorthand(
            object({ short: any().isOptional() })
              .strict()
              .refine((it) => spell(it) !== '{}'),
            ({ short }) => (short === 'off' ? undefined : read(short)),
          ),
          value: fc.oneof(
            one.value,
            fc.oneof(one.value, pick('off')).map((short) => ({ short: short ?? 'off' })),
          ),
          takesAnything: true,
        },
];

const RELATIONS = [
  (schema) => schema,
  (schema) => schema.strict(),
  (schema) => schema.strip(),
  (schema) => schema.partial({ deep: true }),
  (schema) => schema.rest(number()),
  (schema) => schema.requires('a', ['b']),
  (schema) => schema.atLeastOne(['a', 'b']),
  (schema) => schema.atMostOne(['a', 'b']),
  (schema) => schema.refineKeys(['a', 'b'], (values) => !spell(values).includes('3'), 'has 3'),
  (schema) => schema.extend({ made: string() }).withDerivedDefault('made', ['a'], spell),
];

function sectionOf(a, b, relate, isRenamed, tag = undefined) {
  const shape = {
    ...(tag && { type: oneOf([tag]) }),
    a: isRenamed ? a.schema.renamedFrom('old') : a.schema,
    b: b.schema,
  };
  return {
    schema: relate(object(shape)),
    value: fc.tuple(a.value, b.value, pick('a', isRenamed ? 'old' : 'a')).map(([one, other, key]) =>
      defined([
        ['type', tag],
        [key, one],
        ['b', other],
      ]),
    ),
    holdsObjects: true,
  };
}

const present = (one) => one.value.map((value) => value ?? 'x');

const { section } = fc.letrec((tie) => {
  const parts = fc.tuple(tie('node'), tie('node'), pick(...RELATIONS), fc.boolean());
  return {
    section: parts.map((args) => sectionOf(...args)),
    bare: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'service' },
      pick(...LEAVES).map((leaf) => ({ ...leaf, takesAnything: LEAVES.indexOf(leaf) > 5 })),
      { arbitrary: tie('section'), weight: 2 },
      tie('node').map((item) => ({
        schema: array(item.schema),
        value: fc.array(present(item), { maxLength: 2 }),
        holdsObjects: true,
      })),
      tie('node').map((item) => ({ schema: tuple([item.schema]), value: fc.tuple(present(item)), holdsObjects: true })),
      tie('node').map((item) => ({
        schema: object(item.schema),
        value: present(item).map((key) => ({ key })),
        holdsObjects: true,
        takesAnything: true,
      })),
      fc.tuple(parts, parts).map(([x, y]) => {
        const branches = [sectionOf(...x, 'x'), sectionOf(...y, 'y')];
        return {
          schema: any(branches.map((one) => one.schema)),
          value: fc.oneof(...branches.map((one) => one.value)),
          holdsObjects: true,
        };
      }),
      // A union inside a union, whose own callbacks must run wherever the merge places the value.
      fc.tuple(tie('section'), pick(...CALLBACKS)).map(([one, addCallback]) => ({
        ...one,
        schema: any([oneOf([false]), addCallback({ schema: any([oneOf([true]), one.schema]) }).schema]),
      })),
      tie('section').map((one) => ({
        ...one,
        schema: any([oneOf([false]), one.schema]),
        value: fc.oneof(pick(false), one.value),
      })),
    ),
    node: fc
      .tuple(tie('bare'), fc.array(pick(...MODIFIERS), { maxLength: 2 }), fc.nat())
      .map(([bare, chosen, seed]) => chosen.reduce((one, modify) => modify(one, seed), bare)),
  };
});

export const services = section.chain(({ schema, value }) => fc.record({ schema: fc.constant(schema), value }));
