import { labelled } from '../support/labels';
import { issueLines, PATHS } from '../support/paths';
import { any, array, bool, lazy, number, object, oneOf, string, SchemaError } from '../../src';
import { testLoads } from '../support/config';

const s = string();
const NO = 'is no good';

describe.each(PATHS)('%s', (_path, via) => {
  test.each(
    labelled([
      [s.withMessage(NO), 1, [`type : ${NO}`]],
      [object({ a: s.withMessage(NO) }), {}, [`missing a: ${NO}`]],
      [s.withMessage(NO).min(2), 'a', [`too_small : ${NO}`]],
      [s.min(2, 'is short').withMessage(NO), 'a', ['too_small : is short']],
      [s.refine(() => false).withMessage(NO), 'a', [`custom : ${NO}`]],
      [s.check(() => 'own').withMessage(NO), 'a', ['custom : own']],
      [any([s, number()]).withMessage(NO), true, [`no_match : ${NO}`]],
      [any([s.min(2), number()]).withMessage(NO), 'a', [`too_small : ${NO}`]],
      [any([s.min(2).withMessage('inner'), number()]).withMessage(NO), 'a', ['too_small : inner']],
      [any([oneOf(['a']), s.min(2).withMessage(NO)]), 'b', [`no_match : ${NO}`]],
      [
        lazy(() => s)
          .withMessage(NO)
          .isSecret(),
        1,
        [`type : ${NO}`],
      ],
      [array(s).withShorthand(s.min(2), Array.of).withMessage(NO), 'a', [`too_small : ${NO}`]],
      [
        object({ a: s }).strict().withMessage(NO),
        { zzz: 1 },
        ['missing a: is required', expect.stringMatching(/^unknown_key zzz: is not/)],
      ],
      [
        object({ a: bool(), b: s.isOptional().withMessage(NO) }).requires('a', ['b']),
        { a: true },
        [`missing b: ${NO}`],
      ],
      [object({ a: s.isOptional() }).atLeastOne(['a']).withMessage(NO), {}, [`missing : ${NO}`]],
    ]),
  )('withMessage: %s', (_row, schema, value, expected) => {
    expect(issueLines(via(schema), value)).toEqual(expected);
  });
});

test.each(labelled([[() => s.withMessage(''), /^withMessage\(\): expected a text/]]))(
  'a wrong argument: %s',
  (_row, build, message) => {
    expect(build).toThrow(SchemaError);
    expect(build).toThrow(message);
  },
);

testLoads([['withMessage', { a: number().withMessage(NO) }, {}, { env: { APP_A: 'x' } }, [`a: ${NO} (from APP_A)`]]]);
