import { object, string } from '../../../src';
import { testLoads } from '../../support/config';

const text = string(true);
const unprefixed = (env) => ({ envPrefix: '', env });

testLoads([
  ['a key with an underscore', { http_proxy: text }, {}, unprefixed({ http_proxy: 'a' }), { http_proxy: 'a' }],
  ['one in mixed case', { PUBLIC_IPv4: text }, {}, unprefixed({ PUBLIC_IPv4: 'a' }), { PUBLIC_IPv4: 'a' }],
  [
    'the name in capitals wins',
    { no_proxy: text },
    {},
    unprefixed({ no_proxy: 'a', NO_PROXY: 'b' }),
    { no_proxy: 'b' },
  ],
  ['a key with no underscore', { container: text }, {}, unprefixed({ container: 'a' }), {}],
  ['under a prefix', { http_proxy: text }, {}, { env: { http_proxy: 'a' } }, {}],
  ['$schema that is declared', { $schema: string() }, { 'a.json': '{"$schema":"a"}' }, {}, { $schema: 'a' }],
  ['$schema that is not', object({}).strict(), { 'a.json': '{"$schema":"a"}' }, {}, {}],
  ...[
    ['replica', 'REPLICA_B', 'replica_b'],
    ['replica', 'B_REPLICA', 'b_replica'],
    ['replicaB', 'REPLICA', 'replica'],
  ].map(([known, name, added]) => [
    `${name} is no typo of the entry ${known}`,
    { r: object(string()) },
    { 'a.yaml': `r: { ${known}: a }` },
    { env: { [`APP_R_${name}`]: 'b' } },
    { r: { [known]: 'a', [added]: 'b' } },
  ]),
]);
