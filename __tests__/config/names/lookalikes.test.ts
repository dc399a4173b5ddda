import { any, bool, object, string } from '../../../src';
import { load, testLoads } from '../../support/config';
import { vault } from '../../support/secrets';

const flags = { flags: object(bool()) };
const file = (...keys) => ({
  'a.json': JSON.stringify({ flags: Object.fromEntries(keys.map((key) => [key, false])) }),
});

testLoads([
  [
    "a typo of a file's entry",
    flags,
    file('newCheckout'),
    { env: { APP_FLAGS_NEW_CHEKOUT: '1' } },
    { flags: { newCheckout: false, new_chekout: true } },
    [
      'APP_FLAGS_NEW_CHEKOUT: is not a known variable, and sets a key of its own; did you mean "APP_FLAGS_NEW_CHECKOUT"? (from the environment)',
    ],
  ],
  [
    'the same in a store',
    flags,
    file('newCheckout'),
    vault({ 'flags.newChekout': '1' }),
    { flags: { newCheckout: false, newChekout: true } },
    [/did you mean "flags.newCheckout"/],
  ],
  [
    "a typo of a default's entry",
    { flags: object(bool()).withDefault({ search: false }) },
    {},
    { env: { APP_FLAGS_SERACH: '1' } },
    { flags: { search: false, serach: true } },
    [/"APP_FLAGS_SEARCH"/],
  ],
  [
    'a typo further up',
    { tenants: object(object({ plan: string() })) },
    { 'a.yaml': 'tenants: { globex: { plan: a } }' },
    { env: { APP_TENANTS_GOLBEX_PLAN: 'b' } },
    { tenants: { globex: { plan: 'a' }, golbex: { plan: 'b' } } },
    [/"APP_TENANTS_GLOBEX_PLAN"/],
  ],
  [
    'a secret that is near a setting which is set, under an open root',
    object({ apiKey: string() }).rest(any()),
    {},
    vault({ API_KEY: 'a', API_KEY_2: 'b' }, { envPrefix: '' }),
    { apiKey: 'a' },
  ],
]);

test.each([
  ['eu-west-1', 'EU_WEST_2', 0],
  ['team-a', 'TEAM_B', 0],
  ['worker', 'WORKERS', 0],
  ['read', 'LEAD', 0],
  ['shard10', 'SHARD11', 0],
  ['newCheckout', 'NEW_CHECKOUT', 0],
  ['newCheckout', 'NEWCHEKOUT', 1],
  ['eu-west-1', 'EU_WSET_1', 1],
])('beside the entry %s, APP_FLAGS_%s gets %i warnings', (key, words, count) => {
  expect(load(object(flags), file(key), { env: { [`APP_FLAGS_${words}`]: '1' } }).warnings).toHaveLength(count);
});
