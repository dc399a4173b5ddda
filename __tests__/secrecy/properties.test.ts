import { inspect } from 'node:util';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import { any, array, bool, duration, from, lazy, number, object, oneOf, string, tuple } from '../../src';
import { explainConfig, loadConfig, redact, toEnvExample, toHelp, toMarkdown } from '../../src/config';
import { readEnv } from '../../src/config/env';
import { toJSONSchema } from '../../src/json-schema';
import { SEEDED } from '../support/arbitraries';
import { folder } from '../support/project';
const printed = (value) =>
  inspect(value, { depth: null, maxStringLength: null, maxArrayLength: null, breakLength: Infinity });

test('a marked value never shows, wherever it stands and however it is given', () => {
  const MARKER = 'zqmarker';
  function quotesInItsError(input) {
    throw Object.assign(new TypeError('a bug'), { input });
  }
  const secretLeaves = [
    any().refine(quotesInItsError),
    any([oneOf([MARKER, 'a']), number()]).absentWhen([`${MARKER}y`]),
    number(),
    string().min(99),
    string(),
    bool(),
    oneOf([MARKER]),
    duration(),
    array(number()),
    object({ n: number() }),
    string().refine((text) => !!JSON.parse(text)),
    any()
      .check((value) => [JSON.stringify(value), { message: JSON.stringify(value), path: ['n'] }])
      .withHint('Read more'),
    from(z.enum([MARKER]).default(MARKER)),
    from(v.object({ n: v.number() })),
  ];
  // Each puts a schema, and a value for it, into a container.
  const wrappers = [
    (schema, value) => [object({ a: schema, b: number(true) }), { a: value }],
    (schema, value) => [object({ a: schema }).strict().withDefault({ a: value }), { a: value }],
    (schema, value) => [array(schema), [value]],
    (schema, value) => [
      object({ a: schema }).check(({ a }) => ({ message: JSON.stringify(a), path: ['a'] })),
      { a: value },
    ],
    (schema, value) => [object(schema), { k: value }],
    (schema, value) => [object({}).rest(schema), { k: value }],
    (schema, value) => [tuple([bool(), schema]), [true, value]],
    (schema, value) => [lazy(() => schema), value],
    (schema, value) => [any([bool(), schema]), value],
    (schema, value) => [any([string().email(), schema]), value],
    (schema, value) => [
      any([object({ t: oneOf(['x']), a: schema }), object({ t: oneOf(['y']), a: number() })]),
      { t: 'y', a: value },
    ],
    (schema, value) => [
      any([object({ t: oneOf(['x']), a: schema }), object({ t: oneOf(['y']) })]),
      { t: 'x', a: value },
    ],
    (schema, value) => [object({ a: schema.renamedFrom('old') }), { old: value }],
    (schema, value) => [
      object({ a: schema, b: string() }).withDerivedDefault('b', ['a'], JSON.stringify),
      { a: value },
    ],
    (schema, value) => [object({ a: schema }).transform(JSON.stringify), { a: value }],
    (schema, value) => [object({ a: schema }).refine(quotesInItsError), { a: value }],
    (schema, value) => [
      array(schema)
        .withShorthand(string(), (text) => [text])
        .isPublic(),
      [value],
    ],
  ];
  // What is given at one level in place of the right form.
  const mistakes = [
    (value) => value,
    (value) => value,
    JSON.stringify,
    (value) => JSON.stringify(value).slice(0, -1),
    () => `admin:${MARKER}`,
  ];
  const { write, path } = folder();
  const sources = [
    (root) => ({ overrides: { root } }),
    (root) => ({ files: [{ name: 'vault', value: { root } }] }),
    (root) => ({ files: [write('a.json', JSON.stringify({ root }))] }),
    (root) => ({ files: [write('a.yaml', `root: ${JSON.stringify(root)}`)], onInvalid: 'warn' }),
    (_root, text) => ({ env: { ROOT: text }, allowMissing: true }),
    (_root, text) => ({ envFiles: [write('.env', `ROOT='${text}'`)] }),
    (_root, text) => ({ args: ['--root', text] }),
    (_root, text) => ({ env: { ROOT_FILE: write('secret', text) }, secretFiles: true }),
    (_root, text) => ({ secretsDir: write('mounted/root', text) && `${path}/mounted` }),
    (_root, text) => ({ envFiles: [write('.env', 'ROOT=${OTHER}')], env: { OTHER: text }, expand: true }),
  ];
  const step = fc.tuple(fc.constantFrom(...wrappers), fc.constantFrom(...mistakes));
  const given = fc.constantFrom(MARKER, [MARKER], { n: MARKER }, `${MARKER}x`);

  fc.assert(
    fc.property(
      fc.constantFrom(...secretLeaves),
      given,
      fc.array(step, { maxLength: 3 }),
      fc.constantFrom(...sources),
      (leaf, marker, steps, source) => {
        const [inner, root] = steps.reduce(
          ([schema, value], [wrap, mistake]) => wrap(schema, mistake(value)),
          [leaf.isSecret(), marker],
        );
        const outputs = [];
        const seeIssue = (issue) => void outputs.push(issue);
        const schema = object({ root: inner.withEnv('ROOT').withDefault(root) }).withMessage(seeIssue, { deep: true });
        const onWarning = (text) => outputs.push(text);
        const options = {
          env: {},
          envPrefix: 'APP',
          onWarning,
          ...source(root, typeof root === 'string' ? root : JSON.stringify(root)),
        };
        for (const make of [
          () => ({ ...schema.safeParse({ root }), data: undefined }),
          () => redact(schema, { root }),
          () => redact(schema, schema.parseOrDefault({ root }, 'it', onWarning)),
          () => redact(schema, loadConfig(schema, options)),
          () => redact(schema, readEnv(schema, options.env, { onWarning })),
          () => explainConfig(schema, options),
          ...[toEnvExample, toMarkdown, toHelp].map((generate) => () => generate(schema, options)),
          ...['input', 'file'].map((io) => () => toJSONSchema(schema, { io, unrepresentable: 'any' })),
        ]) {
          try {
            outputs.push(make());
          } catch (error) {
            expect(error.name).toBe('ValidationError');
            outputs.push(error.message, error.issues, error.cause);
          }
        }
        expect(printed(outputs)).not.toContain(MARKER);
      },
    ),
    SEEDED,
  );
});

test("a typo in a secret's variable never shows its value, wherever rest() stands", () => {
  const MARKER = 'zqmarker';
  const secret = fc.constantFrom(['password', string(true)], ['licence', string(true).isSecret()]);
  const mistakes = [
    (word, at) => word.slice(0, at) + word.slice(at + 1),
    (word, at) => `${word.slice(0, at)}X${word.slice(at)}`,
  ];
  fc.assert(
    fc.property(
      secret,
      fc.constantFrom(...mistakes),
      fc.nat(6),
      fc.array(fc.boolean(), { minLength: 1, maxLength: 3 }),
      ([key, leaf], mistake, at, areOpen) => {
        const section = (shape, isOpen) => (isOpen ? object(shape).rest(any()) : object(shape));
        const [isInnerOpen, ...outer] = areOpen;
        const schema = outer.reduce((db, isOpen) => section({ db }, isOpen), section({ [key]: leaf }, isInnerOpen));
        const name = `APP_${'DB_'.repeat(outer.length)}${mistake(key.toUpperCase(), at)}`;
        const warnings = [];
        const options = {
          env: { [name]: MARKER },
          envPrefix: 'APP',
          onInvalid: 'warn',
          onWarning: (text) => warnings.push(text),
        };
        const config = loadConfig(schema, options);
        expect(printed([warnings, redact(schema, config), explainConfig(schema, options)])).not.toContain(MARKER);
      },
    ),
    { ...SEEDED, numRuns: 200 },
  );
});
