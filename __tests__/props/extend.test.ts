import { array, bool, from, lazy, number, object, SchemaError, string } from '../../src';
import { redact } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { z } from 'zod';
import { issueLines, PATHS, problems, thrownBy } from '../support/paths';

const base = object({ port: number() });
const mail = object({ host: string(true), login: string(true) });
const sumIsSmall = ({ port }) => port < 9;

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [
      'requires',
      base,
      mail.requires('host', ['login']),
      { host: 'a' },
      ['missing login: is required when host is set'],
    ],
    [
      'both refines',
      base.refine(sumIsSmall, 'first'),
      mail.refine(({ host }) => host, 'second'),
      {},
      ['custom : second'],
    ],
    ['its own refine', base.refine(() => false, 'first'), mail, {}, ['custom : first']],
    ['a check', base, mail.check(() => 'no'), {}, ['custom : no']],
    ['a secret', base, mail.isSecret(), { port: 'a', host: 1 }, [/port: .*"a"/, /host: .*\[hidden\]/]],
    ['a public value', base, object({ token: number() }).isPublic(), { token: 'abc' }, [/token: .*"abc"/]],
    [
      'a deep message',
      base,
      mail.withMessage('bad', { deep: true }),
      { port: 'a', host: 1 },
      [/port: expected/, 'type host: bad'],
    ],
    ['a message', base, mail.atLeastOne(['host']).withMessage('needs a host'), {}, ['missing : needs a host']],
    ['strict', base.strip(), mail.strict(), { x: 1 }, [/^unknown_key x/]],
    ['its own strict', base.strict(), mail, { x: 1 }, [/^unknown_key x/]],
    ['rest', base.strict(), mail.rest(bool()), { x: 1 }, [/^type x/]],
    ['deep strict', base, object({ mail }).strict({ deep: true }), { mail: { x: 1 } }, [/^unknown_key mail.x/]],
    ['a lazy object', base, lazy(() => mail.atLeastOne(['host'])), {}, [/needs at least one/]],
  ])('extend keeps %s', (_name, first, second, value, lines) => {
    const expected = lines.map((line) => (line instanceof RegExp ? expect.stringMatching(line) : line));
    expect(issueLines(via(first.extend(second)), { port: 1, ...value })).toEqual(expected);
  });

  test('defaults are derived in an order that works', () => {
    const first = object({ a: number(), b: base.shape.port }).withDerivedDefault('a', ['b'], ({ b }) => b + 1);
    const second = object({ b: base.shape.port, c: number() }).withDerivedDefault('b', ['c'], ({ c }) => c + 1);
    expect(via(first.extend(second)).parse({ c: 1 })).toEqual({ a: 3, b: 2, c: 1 });
  });

  test('two objects on one base run its rules once', () => {
    const shared = mail.atLeastOne(['host']).refine(Boolean);
    expect(problems(via(shared.extend({ a: bool(true) }).extend(shared.extend({ b: bool(true) }))), {})).toEqual([
      ['missing', ''],
    ]);
  });

  test("presence stays the first object's", () => {
    const added = mail.isNullable().withDefault({});
    expect([undefined, null].map(via(base.extend(added)).accepts)).toEqual([false, false]);
    expect(via(base.withDefault({ port: 1 }).extend(added)).parse(undefined)).toEqual({ port: 1 });
  });

  const section = object({ a: number(), b: number().renamedFrom('old'), c: number(true, 3) }).strict();
  describe.each([
    ['a fixed default', section.withDefault({ a: 1, old: 2 })],
    ['a factory', section.withDefaultFrom(() => ({ a: 1, b: 2 }))],
  ])('%s', (_name, schema) => {
    test.each([
      [(it) => it.extend({ d: number(true, 4) }), { a: 1, b: 2, c: 3, d: 4 }],
      [(it) => it.pick(['a']), { a: 1 }],
      [(it) => it.omit(['a']), { b: 2, c: 3 }],
      [(it) => it.partial({ defaults: true }), { a: 1, b: 2, c: 3 }],
    ])('survives %s', (reshape, output) => {
      expect([via(reshape(schema)).parse(undefined), via(reshape(schema)).accepts({ ...output, x: 1 })]).toEqual([
        output,
        false,
      ]);
    });
  });

  test.each([
    ['an optional value', number().isOptional()],
    ['a default', number().withDefault(1)],
    ['a lazy default', lazy(() => number().withDefault(1))],
    ['a foreign default', from(z.number().default(1))],
    ['a partial foreign default', object({ a: from(z.number().default(1)) }).partial({ defaults: true }).shape.a],
  ])('isRequired undoes %s', (_name, field) => {
    const schema = via(object({ a: field.isRequired() }));
    expect([problems(schema, {}), schema.valueOrDefault({}), schema.parse({ a: 2 })]).toEqual([
      [['missing', 'a']],
      {},
      { a: 2 },
    ]);
    expect(toJSONSchema(schema).required).toEqual(['a']);
  });

  test('a nullable value stays nullable', () => {
    expect([null, undefined].map(via(number().withDefault(null).isRequired()).accepts)).toEqual([true, false]);
  });

  test('a deep strip drops the unknown keys of every shape without a policy', () => {
    const schema = object({ all: array(mail), open: mail.rest(number()) })
      .strict({ deep: true })
      .strip({ deep: true });
    const value = { all: [{ x: 1 }], open: { x: 1 }, later: { x: 1 }, x: 1 };
    expect(via(schema.extend({ later: mail })).parse(value)).toEqual({ all: [{}], open: { x: 1 }, later: {} });
  });
});

test("an added object's secrecy and hint reach its keys, and no others", () => {
  const schema = base.extend(mail.rest(string()).isSecret().withHint('See mail'));
  expect(redact(schema, { port: 1, host: 'a', x: 'b' })).toEqual({ port: 1, host: '[hidden]', x: '[hidden]' });
  expect(schema.safeParse({ host: 1 }).issues.map(({ hint }) => hint)).toEqual([undefined, 'See mail']);
});

test.each([
  [() => base.extend(mail.transform(String)), 'transform()'],
  [() => base.extend(mail.withShorthand(string(), () => ({}))), 'withShorthand()'],
  [() => base.extend(mail.withDefault({ host: 'a' })), 'withDefault()'],
  [() => base.extend(mail.withDefaultFrom(() => ({}))), 'withDefault()'],
  [() => base.extend(mail.withEnv('MAIL')), 'withEnv()'],
  [() => base.extend(object(string())), 'an object with a shape'],
  [() => base.refine(sumIsSmall).extend({ port: string() }), 'may read "port"'],
  [() => base.refine(sumIsSmall).extend(object({ port: string() })), 'both objects declare port;'],
  [() => base.extend(object({ port: number() })), 'on purpose with extend({ key })'],
  [() => object({ in: base }).extend(object({ in: object({ port: string() }) })), 'both objects declare in.port;'],
  [() => object({ in: base }).extend(object({ in: string() })), 'both objects declare in;'],
  [() => object({ in: base }).extend(object({ in: mail.withEnv('MAIL') })), "the added in's withEnv()"],
  [() => base.refine(sumIsSmall).omit(['port']), 'refine or check'],
  [() => base.refine(sumIsSmall).partial({ defaults: true }), 'refine or check'],
])('%s is a SchemaError', (make, words) => {
  expect([thrownBy(make) instanceof SchemaError, thrownBy(make).message]).toEqual([
    true,
    expect.stringContaining(words),
  ]);
});

describe.each(PATHS)('%s, with keys that both objects have', (_path, via) => {
  const within = (shape) => object({ out: object(shape) });
  const [dir, map] = [string(true, 'dist'), bool(true, false)];
  const [host, plugin] = [within({ dir }), within({ map })];
  const both = { out: { dir: 'dist', map: false } };
  const stray = (path) => [expect.stringContaining(`${path}: `)];

  test.each([
    ['sections are combined', host.extend(plugin), { out: {} }, both],
    ['at any depth', object({ a: host }).extend(object({ a: plugin })), { a: { out: {} } }, { a: both }],
    ['a lazy one too', host.extend(object({ out: lazy(() => plugin.shape.out) })), { out: {} }, both],
    ['the very same schema stays', host.extend(within({ dir, map })), { out: {} }, both],
    [
      "an optional section takes the added one's default",
      object({ out: host.shape.out.isOptional() }).extend(object({ out: plugin.shape.out.withDefault({}) })),
      {},
      both,
    ],
    [
      "the added section's rules hold",
      host.extend(object({ out: mail.requires('host', ['login']) })),
      { out: { host: 'a' } },
      stray('out.login'),
    ],
    ['strip does not loosen strict', base.strict().extend(mail.strip()), { port: 1, zzz: 1 }, stray('zzz')],
    [
      'nor does it in a section',
      host.strict({ deep: true }).extend(plugin.strip({ deep: true })),
      { out: { zzz: 1 } },
      stray('out.zzz'),
    ],
    [
      'each deep policy keeps its own keys',
      host.strict({ deep: true }).extend(object({ mail }).strip({ deep: true })),
      { out: { zzz: 1 }, mail: { zzz: 1 } },
      stray('out.zzz'),
    ],
    [
      'an added deep strict reaches only what it brings',
      host.extend(object({ mail }).strict({ deep: true })),
      { out: { zzz: 1 }, mail: { zzz: 1 } },
      stray('mail.zzz'),
    ],
  ])('%s', (_name, schema, value, expected) => {
    expect(via(schema).safeParse(value).data ?? issueLines(via(schema), value)).toEqual(expected);
  });
});

test.each([
  ['a secret', string().isSecret(), string().min(1), 'x', '[hidden]'],
  ['one that is made public', string().isSecret(), string().isPublic(), 'x', 'x'],
  ['no secret', string(), string().min(1), 'x', 'x'],
  [
    'a section with a secret',
    object({ a: string().isSecret() }),
    object({ a: string(), b: string() }),
    { a: 'x', b: 'y' },
    { a: '[hidden]', b: 'y' },
  ],
])('a shape replaces %s', (_name, old, replacement, value, shown) => {
  expect(redact(object({ part: old }).extend({ part: replacement }), { part: value })).toEqual({ part: shown });
});
