import { object, string } from '../../../src';
import { testLoads } from '../../support/config';

const db = object({ host: string().renamedFrom('server') }).withDefault({ host: 'localhost' });
const given = [{ db: { host: 'a' } }, [/^db.server: is renamed to host \(from/]];

describe('a default never conflicts with an old key', () => {
  testLoads([
    ['in the first file', { db }, { 'a.yaml': 'db: { server: a }' }, {}, ...given],
    ['in a variable', { db }, {}, { env: { APP_DB_SERVER: 'a' } }, ...given],
  ]);
});

describe('a default that equals an old key does not hide its conflict with the new key', () => {
  const db = object({ host: string().renamedFrom('server') }).withDefault({ host: 'a' });
  const env = { APP_DB_SERVER: 'a', APP_DB_HOST: 'b' };
  testLoads([
    ['in the lowest source', { db }, {}, { env }, [/^db.server: is renamed to host, which is given another value/]],
  ]);
});
