import { any, array, number, object, string } from '../../../src';
import { testLoads } from '../../support/config';
import { mounted, vault } from '../../support/secrets';

const shape = { db: object({ user: string(true), password: string(true) }), port: number(true) };
const stores = (...values) => ({ secrets: values.map((value, index) => ({ name: `store${index + 1}`, value })) });
const old = { 'db.password': 'old' };

describe('a rotation', () => {
  const kept = { db: { password: 'old' }, port: 1 };
  testLoads([
    [
      'a typo in a later store',
      shape,
      {},
      stores(old, { 'db-pasword': 'new', port: 1 }),
      ['db.password: db-pasword is not read, as no setting has that name; did you mean "db-password"? (from store2)'],
    ],
    [
      'a name with no prefix',
      shape,
      {},
      stores(old, { db_password: 'new', port: 1 }),
      { db: { password: 'new' }, port: 1 },
    ],
    [
      'above the folder',
      shape,
      {},
      mounted(old, stores({ 'db-pasword': 'new', port: 1 })),
      ['db.password: db-pasword is not read, as no setting has that name; did you mean "db-password"? (from store1)'],
    ],
    [
      'beside a right name that is empty',
      shape,
      {},
      stores({ 'db.password': '', 'db-pasword': 'new', port: 1 }),
      ['db.password: db-pasword is not read, as no setting has that name; did you mean "db-password"? (from store1)'],
    ],
    ['a typo in an earlier store is replaced anyway', shape, {}, stores({ 'db-pasword': 'older', port: 1 }, old), kept],
    ['one beside the right name is another secret', shape, {}, stores({ ...old, db_password: 'b', port: 1 }), kept],
  ]);
});

describe('a key that our section lacks', () => {
  testLoads([
    [
      'in a nested object',
      shape,
      {},
      vault({ db: { username: 'a' } }),
      { db: {} },
      ['db.username: is not read, as no setting has that name (from vault)'],
    ],
    [
      'as a path',
      shape,
      {},
      vault({ '/app/db/username': 'a' }),
      { db: {} },
      ['"/app/db/username": is not read, as no setting has that name (from vault)'],
    ],
    ["an operator's files", shape, {}, mounted({ 'db/username': 'a', 'db/uri': 'a', 'db/ca.crt': 'a' }), { db: {} }],
    [
      'a mistyped file',
      shape,
      {},
      mounted({ 'db/pasword': 'a' }),
      [
        /db\.password: "db\/pasword" is not read, as no setting has that name; did you mean "db\.password"\? \(from .*db\/pasword\)/,
      ],
    ],
    [
      'a mistyped file of an entry',
      { all: object(object({ password: string(true) }), true) },
      {},
      mounted({ 'all/a/pasword': 'a' }),
      [
        /all\.a\.password: "all\/a\/pasword" is not read, as no setting has that name; did you mean "all\.a\.password"\? \(from .*all\/a\/pasword\)/,
      ],
    ],
    [
      'with keys of its own',
      shape,
      {},
      vault({ db: { replica: { a: '1', b: '2' } } }),
      { db: {} },
      [
        'db.replica.a: is not read, as no setting has that name (from vault)',
        'db.replica.b: is not read, as no setting has that name (from vault)',
      ],
    ],
    [
      'beside the key that it is near',
      shape,
      {},
      vault({ db: { user: 'a', users: 'b' } }),
      { db: { user: 'a' } },
      ['db.users: is not read, as no setting has that name (from vault)'],
    ],
    [
      'in an item',
      { all: array(object({ host: string() })) },
      {},
      vault({ 'all.0.host': 'a', 'all.0.engine': 'b' }),
      { all: [{ host: 'a' }] },
      ['all.0.engine: is not read, as no setting has that name (from vault)'],
    ],
    [
      'that serves a reference',
      shape,
      { 'a.yaml': 'db: { user: "${db.username}" }' },
      vault({ db: { username: 'a' } }, { expand: true }),
      { db: { user: 'a' } },
    ],
  ]);
});

describe('sources that several programs share', () => {
  const others = {
    'billing/db/password': 'a',
    'db-backup-key': 'a',
    DB_REPLICA_URL: 'a',
    APP_OTHER: 'a',
    mail: { user: 'a', password: '' },
    'flags-service-token': 'a',
  };
  const service = object({ ...shape, limits: object(number()) });
  const file = { 'a.yaml': 'limits: { eu-west-1: 1 }' };
  const env = { APP_LIMITS_EU_WEST_2: '2', DB_USER: 'a', BILLING_DB_PASSWORD: '', PORT: '9', PGUSER: 'a' };
  const config = { db: { password: 'old' }, limits: { 'eu-west-1': 1, eu_west_2: 2 } };
  testLoads([
    ['get no warning', service, file, { ...stores({ ...others, ...old }), env }, config],
    [
      'nor under an open root',
      service.rest(any()),
      file,
      { ...stores({ ...others, APP_OTHER: null, ...old }), env },
      config,
    ],
  ]);
});
