import { any, array, duration, number, object, oneOf, string } from '../../src';
import { labelled } from '../support/labels';
import { PATHS } from '../support/paths';
afterEach(() => jest.restoreAllMocks());

const cors = object({ origin: string().withDefault('*'), wait: duration().withDefault('1s') })
  .withShorthand(oneOf([true]), () => ({}))
  .withShorthand(string().min(2), (origin) => ({ origin }));

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [cors, true, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
      [cors, 'a.b', { origin: 'a.b', wait: 1000 }, { origin: 'a.b', wait: '1s' }],
      [cors.withDefault(true), undefined, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
      [any([number(), cors]), true, { origin: '*', wait: 1000 }, { origin: '*', wait: '1s' }],
      [
        array(cors).withShorthand(cors, (one) => [one]),
        true,
        [{ origin: '*', wait: 1000 }],
        [{ origin: '*', wait: 1000 }],
      ],
      [
        number()
          .max(5)
          .withShorthand(number(), () => 5),
        9,
        5,
        5,
      ],
      [number().withShorthand(number(), () => 5), 9, 9, 9],
      [number(true).withShorthand(oneOf([false]), () => undefined), false, undefined, undefined],
    ]),
  )('shorthand: %s', (_row, schema, value, output, filled) => {
    expect([via(schema).parse(value), schema.valueOrDefault(value)]).toEqual([output, filled]);
  });
});
