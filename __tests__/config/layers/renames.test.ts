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
