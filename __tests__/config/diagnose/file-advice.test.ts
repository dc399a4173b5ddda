import { array, number, object, string } from '../../../src';
import { explain, testLoads } from '../../support/config';

const db = object({ url: string(true), host: string(), poolSize: number(true) });

testLoads([
  [
    'a colon with no space, below a variable',
    { db },
    { 'a.yaml': 'db:\n  poolSize:20' },
    { env: { APP_DB_HOST: 'a' } },
    [
      'db: is text and not a section, as a key needs a colon and then a space; it would be lost, as APP_DB_HOST sets a part of it (from a.yaml:1)',
    ],
  ],
  [
    'with no variable',
    { db },
    { 'a.yaml': 'db:\n  poolSize:20' },
    {},
    [/"poolSize:20"; it is text, as a key needs a colon/],
  ],
  ...[
    ['host:', { host: string() }, 'host', 1],
    ['db:\n  url: a\n  host:', { db }, 'db.host', 3],
    ['db:\n\n  host:', { db }, 'db.host', 3],
    ['all:\n  - url: a\n    host:', { all: array(db) }, 'all\\[0\\].host', 3],
  ].map(([text, shape, path, line]) => [
    `the empty line in ${JSON.stringify(text)}`,
    shape,
    { 'a.yaml': text },
    {},
    [new RegExp(`^${path}: is required, but its line is empty; set .*a.yaml:${line}\\)$`)],
  ]),
  [
    'a key that a section lacks',
    { db },
    { 'a.yaml': '\ndb:\n  url: a' },
    {},
    ['db.host: is required; set APP_DB_HOST (missing at a.yaml:2)'],
  ],
]);

test('the table does not say that a file gave a missing key', () => {
  expect(explain(object({ db }), { 'a.yaml': 'db: { url: a }' })[1].slice(0, 3)).toEqual([
    'db.host',
    '(not set)',
    'missing at a.yaml:1',
  ]);
});
