// Rules and callbacks that depend on which keys are there.
import Ajv from 'ajv/dist/2020';
import { any, number, object, string } from '../../src';
import { toJSONSchema } from '../../src/json-schema';
import { testLoads } from '../support/config';
import { labelled } from '../support/labels';
import { PATHS, problems } from '../support/paths';

const site = object({ base: string(), assets: string(), icons: string() })
  .withDerivedDefault('assets', ['base'], ({ base }) => `${base}/assets`)
  .withDerivedDefault('icons', ['assets'], ({ assets }) => `${assets}/icons`);
const listen = object({ port: number(true, 80), socket: string(true) });
const nested = object({
  tcp: listen.withDefault({ port: 1 }).withShorthand(string(), (socket) => ({ socket })),
  pipe: string(true),
});

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [site.partial({ defaults: true }), {}, {}],
      [site.partial({ defaults: true }), { base: 'b' }, { base: 'b', assets: 'b/assets', icons: 'b/assets/icons' }],
      [site.partial({ defaults: true }), { assets: 'a' }, { assets: 'a', icons: 'a/icons' }],
      [
        site
          .partial({ defaults: true })
          .extend({ n: string() })
          .withDerivedDefault('n', ['icons'], ({ icons }) => icons ?? 'none'),
        {},
        { n: 'none' },
      ],
      [
        object({ a: string(true), b: string() })
          .withDerivedDefault('b', ['a'], ({ a }) => a ?? 'none')
          .partial({ defaults: true }),
        {},
        { b: 'none' },
      ],
      [
        object({ a: string(), b: string(true, 'own') })
          .withDerivedDefault('b', ['a'], ({ a }) => a)
          .extend({ a: string(true) }),
        {},
        { b: 'own' },
      ],
      [
        object({ a: string() })
          .refineKeys(['a'], ({ a }) => a.length)
          .partial({ defaults: true }),
        {},
        {},
      ],
    ]),
  )('a callback gets no absent value that its type calls present: %s', (_row, schema, value, expected) => {
    expect([via(schema).parse(value), schema.valueOrDefault(value)]).toEqual([expected, expected]);
  });

  test('a key that is typed as present, and cannot be derived, is missing', () => {
    expect(problems(via(site.extend({ base: string(true) })), {})).toEqual([['missing', 'assets']]);
    expect(
      problems(
        via(
          object({ a: string() })
            .refineKeys(['a'], ({ a }) => a)
            .partial({ defaults: true }),
        ),
        { a: '' },
      ),
    ).toEqual([['custom', 'a']]);
  });

  test.each(
    labelled([
      [listen.atMostOne(['port', 'socket']), { socket: 's' }, true],
      [listen.atMostOne(['port', 'socket']), { socket: 's', port: 80 }, false],
      [nested.atMostOne([['tcp', 'port'], 'pipe']), { pipe: 'p' }, true],
      [nested.atMostOne([['tcp', 'port'], 'pipe']), { pipe: 'p', tcp: {} }, true],
      [nested.atMostOne([['tcp', 'port'], 'pipe']), { pipe: 'p', tcp: 's' }, true],
      [nested.atMostOne([['tcp', 'socket'], 'pipe']), { pipe: 'p', tcp: 's' }, false],
      [nested.atMostOne([['tcp', 'port'], 'pipe']), { pipe: 'p', tcp: { port: 1 } }, false],
      [any([nested.atMostOne([['tcp', 'port'], 'pipe']), number()]), { pipe: 'p' }, true],
      [site.atMostOne(['base', 'assets']), { base: 'b' }, true],
    ]),
  )('atMostOne counts only what is given: %s', (_row, schema, value, isValid) => {
    expect(via(schema).accepts(value)).toBe(isValid);
  });

  test('a value that fell back is not given', () => {
    const schema = via(listen.atMostOne(['port', 'socket']));
    expect(schema.parseOrDefault({ port: 'x', socket: 's' }, 'it', () => {})).toEqual({ socket: 's' });
  });
});

test('JSON Schema counts the same', () => {
  const validate = new Ajv().compile(toJSONSchema(listen.atMostOne(['port', 'socket'])));
  expect([{ socket: 's' }, { socket: 's', port: 80 }].map((value) => validate(value))).toEqual([true, false]);
});

const inSection = { a: listen.atMostOne(['port', 'socket']).withDefault({ port: 1 }) };
testLoads([
  ["a section's default is not given", inSection, {}, { env: { APP_A_SOCKET: 's' } }, { a: { socket: 's' } }],
  [
    'the same value from a variable is',
    inSection,
    {},
    { env: { APP_A_SOCKET: 's', APP_A_PORT: '1' } },
    [/takes at most one/],
  ],
]);
