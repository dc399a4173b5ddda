import Ajv from 'ajv/dist/2020';
import * as v from 'valibot';
import { z } from 'zod';
import { any, array, from, number, object, SchemaError, string } from '../../src';
import { toEnvExample } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { explain, load, outcome } from '../support/config';
import { labelled } from '../support/labels';
import { messages, PATHS, problems } from '../support/paths';

// arktype is an ES module only, so it is tested on the packed library.
const LIBRARIES = [
  [
    'zod',
    z.coerce.number().default(80),
    z.object({ hosts: z.array(z.string()) }),
    z.string().optional(),
    z.string().refine(async () => true),
  ],
  [
    'valibot',
    v.optional(v.pipe(v.unknown(), v.transform(Number), v.number()), 80),
    v.object({ hosts: v.array(v.string()) }),
    v.optional(v.string()),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
];

describe.each(LIBRARIES)('%s', (_name, port, db, note, later) => {
  const schema = object({ port: from(port), db: from(db), note: from(note).refine((text) => text.length) });
  const valid = { db: { hosts: [] } };

  describe.each(PATHS)('%s', (_path, via) => {
    test.each([
      [valid, []],
      [{}, [['missing', 'db']]],
      [
        { port: 'x', db: { hosts: ['a', 1] }, note: '' },
        [
          ['custom', 'port'],
          ['custom', 'db.hosts.1'],
          ['custom', 'note'],
        ],
      ],
    ])('%j', (value, expected) => {
      expect([problems(via(schema), value), via(schema).accepts(value)]).toEqual([expected, !expected.length]);
    });

    test('its default and its conversion apply', () => {
      expect(via(schema).parse({ ...valid, port: '1' })).toEqual({ ...valid, port: 1 });
      expect(schema.valueOrDefault({})).toEqual({ port: 80 });
      expect(via(schema).parseOrDefault({ ...valid, port: 'x' }, 'it', () => {})).toEqual({ ...valid, port: 80 });
    });

    test('no callback runs for what it leaves absent', () => {
      expect(via(from(note).refine(() => false)).accepts(undefined)).toBe(true);
    });

    test('a transform may give that a value, which is then checked', () => {
      const filled = from(note)
        .refine((text) => text.length)
        .transform((text) => text ?? 'none');
      expect(via(object({ filled })).parse({})).toEqual({ filled: 'none' });
      expect(via(filled.refine((text) => text !== 'none')).accepts(undefined)).toBe(false);
    });

    test('a promise is a SchemaError', () => {
      expect(() => via(from(later)).parse('a')).toThrow(SchemaError);
    });
  });

  test('in a union its own words are the message', () => {
    expect(problems(any([number(), from(db)]), { hosts: 1 })).toEqual([['custom', 'hosts']]);
  });

  test('to the loader it is one setting, whose variable is text', () => {
    const settings = object({ port: from(port).withEnv('PORT'), name: from(note), db: from(db) });
    const files = { 'a.yaml': 'db:\n  hosts: ["${HOST}"]' };
    const more = (env) => ({ env, expand: true });
    expect(outcome(settings, files, more({ PORT: '1', APP_NAME: '2', HOST: 'h' }))).toEqual([
      { port: 1, name: '2', db: { hosts: ['h'] } },
      [],
    ]);
    expect(load(settings, files, more({})).lines[1]).toMatch(/^db.hosts\[0\]: refers to HOST/);
    expect(load(settings, { 'a.yaml': 'db:\n  hosts: 1' }).error.issues[0].source).toMatch(/a.yaml:2$/);
    expect(explain(settings, files, more({ HOST: 'h' }))[0]).toEqual(['port', '80', 'default']);
    expect(toEnvExample(settings, { envPrefix: '' }).match(/optional|required/g)).toEqual([
      'optional',
      'optional',
      'required',
    ]);
  });

  test.each(
    labelled([
      () => object({ db }),
      () => object(db),
      () => array(db),
      () => any(db),
      () => any([db]),
      () => object({}).extend(db),
    ]),
  )('where ours is needed, the error names Props.from: %s', (_row, build) => {
    expect(build).toThrow(/wrap it in Props.from\(\)/);
  });
});

test('a message that quotes a secret is hidden', () => {
  const schema = object({
    name: from(v.number()),
    pin: from(v.number()).isSecret(),
    db: from(v.object({ password: v.number() })),
  });
  const quotes = messages(schema, { name: 'shown', pin: 'shown', db: { password: 'shown' } }).map((text) =>
    text.includes('shown'),
  );
  expect(quotes).toEqual([true, false, false]);
});

test.each([undefined, {}, { '~standard': {} }, string])('%p is no Standard Schema', (given) => {
  expect(() => from(given)).toThrow(SchemaError);
});

test('a schema of ours keeps its marks', () => {
  expect(messages(from(number().isSecret()), 'x')).toEqual(['expected a number, received [hidden]']);
});

describe('JSON Schema', () => {
  const tree = z.object({
    name: z.string(),
    get next() {
      return tree.optional();
    },
  });

  test('comes from the foreign schema, with its references', () => {
    const validate = new Ajv().compile(toJSONSchema(object({ tree: from(tree), n: from(z.number().default(1)) })));
    const values = [{ tree: { name: 'a', next: { name: 'b' } } }, { tree: { name: 'a', next: {} } }, {}];
    expect(values.map((value) => validate(value))).toEqual([true, false, false]);
  });

  test('lets a file fit several branches of a oneOf', () => {
    const either = from(z.xor([z.object({ a: z.string() }), z.object({ b: z.string() })]));
    const check = (io) => new Ajv({ strict: false }).compile(toJSONSchema(object({ either }), { io }));
    expect(check('file')({ either: { a: 'x' } })).toBe(true);
    expect(check('input')({ either: { a: 'x', b: 'x' } })).toBe(false);
  });

  test('shows no secret', () => {
    const secret = z.enum(['hunter2']).default('hunter2');
    const schema = object({
      pin: from(secret).isSecret(),
      db: from(z.object({ password: secret, default: z.string().default('kept') })),
    });
    expect(JSON.stringify(toJSONSchema(schema)).match(/hunter2|kept/g)).toEqual(['kept']);
  });

  test('is otherwise unrepresentable', () => {
    expect(() => toJSONSchema(object({ a: from(v.string()) }))).toThrow('cannot describe this schema of valibot at a');
    expect(toJSONSchema(from(z.date()), { unrepresentable: 'any' })).toEqual({ $schema: expect.any(String) });
  });
});
