// Times each verb and entry of the library that its argument names, in nanoseconds, on a small and a large object.
import { ok } from 'node:assert';
import * as Props from 'propshape';
import { validateWithSchema } from 'propshape/configval';
import { vet } from 'propshape/dezer';
import check from 'propshape/kserver-check';
import { z } from 'zod';
import { offerSamples } from './turns.js';

/** How many sections of five keys an object has. The small one is a single section. */
const SIZES = { small: 0, large: 100 };
const VALUE = { name: 'api', host: 'db', port: 5432, size: 10, tls: true };
const TYPES = Object.entries(VALUE).map(([key, value]) => [key, typeof value]);
const [WARM_UP_MS, SAMPLE_MS] = [150, 20];

const namesOf = (sections) => Array.from({ length: sections }, (_, index) => `part${index}`);
const repeated = (sections, make, join = (fields) => fields) =>
  sections ? join(Object.fromEntries(namesOf(sections).map((name) => [name, make()]))) : make();

const definerOf = (object, string, number, flag) => (sections) =>
  repeated(
    sections,
    () => object({ name: string(), host: string(), port: number(), size: number(), tls: flag() }),
    object,
  );
const ours = definerOf(Props.object, Props.string, Props.number, () => Props.bool().withDefault(false));
const zods = definerOf(z.object, z.string, z.number, () => z.boolean().default(false));

const using = (define, use) => (sections) => {
  const schema = define(sections);
  return (value) => use(schema, value);
};
const safeParse = (schema, value) => schema.safeParse(value).success;
const standard = (schema, value) => schema['~standard'].validate(value).value;

/** Each takes a size, and returns a function that is truthy for a valid value. */
const callsOf = (define) => ({
  '`parse`': using(define, (schema, value) => schema.parse(value)),
  '`safeParse`': using(define, safeParse),
  '`~standard`': using(define, standard),
  '`safeParse`, with a `refine`': using((sections) => define(sections).refine(Boolean), safeParse),
  '`~standard`, with a `refine`': using((sections) => define(sections).refine(Boolean), standard),
  'Define a schema': (sections) => () => define(sections),
  'Define it and parse once': (sections) => (value) => define(sections).parse(value),
});

export const CALLS = {
  propshape: {
    '`accepts`': using(ours, (schema, value) => schema.accepts(value)),
    '`validate`': using(ours, (schema, value) => schema.validate(value)),
    '`validateValue`': using(ours, (schema, value) => schema.validateValue(value)),
    '`valueOrDefault`': using(ours, (schema, value) => schema.valueOrDefault(value)),
    '`parseOrDefault`': using(ours, (schema, value) => schema.parseOrDefault(value)),
    ...callsOf(ours),
    '`propshape/dezer`'(sections) {
      const rules = TYPES.map(([key, type]) => ({ key, type }));
      return (value) => (sections ? Object.values(value) : [value]).every((one) => !vet(one, rules).length);
    },
    '`propshape/configval`'(sections) {
      const starts = sections ? namesOf(sections).map((name) => `${name}.`) : [''];
      const rows = starts.flatMap((start) => TYPES.map(([key, type]) => [start + key, type.toUpperCase(), key]));
      return (value) => !validateWithSchema(value, rows);
    },
    '`propshape/kserver-check`'(sections) {
      const template = repeated(sections, () => VALUE);
      return (value) => check(template, value).valid;
    },
  },
  zod: {
    '`accepts`': using(zods, (schema, value) => z.validate(schema, value)),
    ...Object.fromEntries(
      ['`validate`', '`validateValue`', '`valueOrDefault`', '`parseOrDefault`'].map((verb) => [
        verb,
        callsOf(zods)['`parse`'],
      ]),
    ),
    ...callsOf(zods),
  },
};

function nanosecondsPerCall({ call, value }, milliseconds) {
  const start = performance.now();
  let calls = 0;
  for (let batch = 1; performance.now() - start < milliseconds; batch = Math.ceil(calls / 8)) {
    for (let index = 0; index < batch; index++) if (!call(value)) ok(false);
    calls += batch;
  }
  return ((performance.now() - start) * 1e6) / calls;
}

if (process.argv[1] === import.meta.filename) {
  const works = new Map();
  for (const [verb, make] of Object.entries(CALLS[process.argv[2]])) {
    for (const [size, sections] of Object.entries(SIZES)) {
      const value = JSON.parse(JSON.stringify(repeated(sections, () => VALUE)));
      works.set(`${verb} ${size}`, { call: make(sections), value });
    }
  }
  for (const work of works.values()) nanosecondsPerCall(work, WARM_UP_MS);
  offerSamples([...works.keys()], (name) => nanosecondsPerCall(works.get(name), SAMPLE_MS));
}
