import { array, object, string } from '../../../src';
import { testLoads } from '../../support/config';
import { mounted, vault } from '../../support/secrets';

const servers = { s: array(object({ host: string(), user: string(true) })) };
const hooks = { hooks: object(string()) };
testLoads([
  [
    'two variables for an item',
    servers,
    {},
    { env: { APP_S_0_HOST: 'a', APP_S__0__HOST: 'b' } },
    ['s[0].host: is also set to another value by APP_S__0__HOST; remove one (from APP_S_0_HOST)'],
  ],
  [
    'the same, the other way round',
    servers,
    {},
    { env: { APP_S__0__HOST: 'b', APP_S_0_HOST: 'a' } },
    ['s[0].host: is also set to another value by APP_S__0__HOST; remove one (from APP_S_0_HOST)'],
  ],
  ['two that agree', servers, {}, { env: { APP_S_0_HOST: 'a', APP_S__0__HOST: 'a' } }, { s: [{ host: 'a' }] }],
  [
    'two in different sources',
    servers,
    { '.env': 'APP_S_0_HOST=a' },
    { env: { APP_S__0__HOST: 'b' } },
    { s: [{ host: 'b' }] },
  ],
  [
    'a whole list and one of its parts',
    servers,
    {},
    { env: { APP_S: '[{"host":"a"}]', APP_S_0_HOST: 'b' } },
    { s: [{ host: 'b' }] },
  ],
  [
    'two objects that add up',
    servers,
    {},
    { env: { APP_S_0: '{"host":"a"}', APP_S__0: '{"user":"u"}' } },
    { s: [{ host: 'a', user: 'u' }] },
  ],
  [
    'two objects that disagree',
    servers,
    {},
    { env: { APP_S_0: '{"host":"a"}', APP_S__0: '{"host":"b"}' } },
    ['s[0].host: is also set to another value by APP_S__0; remove one (from APP_S_0)'],
  ],
  [
    'two keys of a store',
    hooks,
    {},
    vault({ 'hooks.a': '1', 'hooks-a': '2' }),
    ['hooks.a: is also set to another value by "hooks-a" in vault; remove one (from vault)'],
  ],
  [
    'two that are spelled equally well',
    hooks,
    {},
    vault({ 'hooks/a': '1', 'hooks-a': '2' }),
    ['hooks.a: is also set to another value by "hooks/a" in vault; remove one (from vault)'],
  ],
  [
    'two secret files',
    hooks,
    {},
    mounted({ 'hooks.a': '1', APP_HOOKS_A: '2' }),
    [/hooks\.a: is also set to another value by "hooks\.a" in .*hooks\.a; remove one \(from .*APP_HOOKS_A\)/],
  ],
  [
    "two spellings of a file's entry",
    hooks,
    { 'a.yaml': 'hooks: { gitHub: 0 }' },
    vault({ 'hooks.git-hub': '1', 'hooks.github': '2' }),
    ['hooks.gitHub: is also set to another value by "hooks.git-hub" in vault; remove one (from vault)'],
  ],
  [
    'two entries that differ by an underscore',
    hooks,
    {},
    { env: { APP_HOOKS_AB: '1', APP_HOOKS_A_B: '2' } },
    { hooks: { ab: '1', a_b: '2' } },
  ],
]);
