import { any, object } from '../../../src';
import { testLoads } from '../../support/config';
import { mounted, vault } from '../../support/secrets';

const file = { 'a.yaml': 'x: { servers: [{ host: a }, { host: b }] }' };
const withHosts = (...hosts) => ({ x: { servers: hosts.map((host) => ({ host })) } });

describe.each([
  ['any()', any()],
  ['a record of any()', object(any())],
  ['rest(any())', object({}).rest(any())],
])('a list inside %s', (_name, x) => {
  testLoads([
    ["a store's key changes one value", { x }, file, vault({ 'x.servers.0.host': 'c' }), withHosts('c', 'b')],
    ['so does a secret file in folders', { x }, file, mounted({ 'x/servers/1/host': 'c' }), withHosts('a', 'c')],
    [
      'an item that the file lacks',
      { x },
      file,
      vault({ 'x.servers.2.host': 'c' }),
      withHosts('a', 'b'),
      [/no file has the key/],
    ],
    [
      'a digit is a key of an object',
      { x },
      { 'a.yaml': 'x: { codes: { 0: a, 1: b } }' },
      vault({ 'x.codes.0': 'c' }),
      { x: { codes: { 0: 'c', 1: 'b' } } },
    ],
  ]);
});

describe('a list inside an entry with no type', () => {
  const x = object(any());
  testLoads([
    ['a variable changes one value', { x }, file, { env: { APP_X__SERVERS__1__HOST: 'c' } }, withHosts('a', 'c')],
    [
      'two sources change two items',
      { x },
      file,
      vault({ 'x.servers.0.host': 'c' }, { env: { APP_X__SERVERS__1__HOST: 'd' } }),
      withHosts('c', 'd'),
    ],
  ]);
});
