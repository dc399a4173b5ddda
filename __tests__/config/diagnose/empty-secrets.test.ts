import { any, lazy, object, oneOf, string } from '../../../src';
import { testLoads } from '../../support/config';
import { mounted, vault } from '../../support/secrets';
import { folder } from '../../support/project';

const pin = { pin: string(true) };
const empty = vault({ pin: '' });
const usesDefault = ['pin: is empty, so the default is used; fill the secret in, or remove it (from vault)'];

describe('an empty secret', () => {
  testLoads([
    [
      'above a file',
      pin,
      { 'a.yaml': 'pin: a' },
      empty,
      { pin: 'a' },
      ['pin: is empty, so the value from a.yaml:1 is used; fill the secret in, or remove it (from vault)'],
    ],
    [
      'mounted above an env file',
      pin,
      { '.env': 'APP_PIN=a' },
      mounted({ pin: '\n' }),
      { pin: 'a' },
      [/value from .env:1 is used.*\/pin\)$/],
    ],
    [
      'named by _FILE',
      pin,
      { 'a.yaml': 'pin: a' },
      { secretFiles: true, env: { APP_PIN_FILE: folder().write('x', '') } },
      { pin: 'a' },
      [/is empty.*via APP_PIN_FILE/],
    ],
    ['above a default', { pin: string(true, 'a') }, {}, empty, { pin: 'a' }, usesDefault],
    ['above a factory', { pin: string().withDefaultFrom(() => 'a') }, {}, empty, { pin: 'a' }, usesDefault],
    [
      'above a derived default',
      object({ a: string(true, 'a'), pin: string() }).withDerivedDefault('pin', ['a'], ({ a }) => a),
      {},
      empty,
      { a: 'a', pin: 'a' },
      usesDefault,
    ],
    [
      "above a section's default",
      { db: object(pin).withDefault({ pin: 'a' }) },
      {},
      vault({ 'db.pin': '' }),
      { db: { pin: 'a' } },
      [/^db.pin: is empty, so the default/],
    ],
    [
      'above an entry',
      { hooks: object(string()) },
      { 'a.yaml': 'hooks: { gitHub: a }' },
      vault({ APP_HOOKS_GIT_HUB: '' }),
      { hooks: { gitHub: 'a' } },
      [/^hooks.gitHub: is empty/],
    ],
    [
      'that a reference asks for',
      pin,
      { 'a.yaml': 'pin: x${KEY}', '.env': 'KEY=a' },
      vault({ KEY: '' }, { expand: true }),
      [
        'pin: refers to KEY, which is empty in vault, so that of .env:1 would be used; fill the secret in, or remove it (from a.yaml:1)',
      ],
    ],
    ['with nothing below it', pin, {}, empty, {}],
    ['above an empty default', { pin: string(true, '') }, {}, empty, { pin: '' }],
    ['below a variable', pin, { 'a.yaml': 'pin: a' }, { ...empty, env: { APP_PIN: 'b' } }, { pin: 'b' }],
    ['that may be blank', { pin: string(true, 'a').keepsBlank() }, {}, empty, { pin: '' }],
    ['in a section that is off', { db: object({ pin: string(true, 'a') }, true) }, {}, vault({ 'db.pin': '' }), {}],
    [
      'in a branch that is not selected',
      { db: any([object({ type: oneOf(['a']), pin: string(true, 'a') }), object({ type: oneOf(['b']) })]) },
      {},
      vault({ 'db.pin': '', 'db.type': 'b' }),
      { db: { type: 'b' } },
    ],
    ['a blank variable is no secret', pin, { 'a.yaml': 'pin: a' }, { env: { APP_PIN: '' } }, { pin: 'a' }],
  ]);
});

describe('empty text in a file', () => {
  const file = { 'a.yaml': 'pin: ""' };
  const text = string();
  const secret = string().isSecret();
  testLoads([
    [
      'for a required secret',
      { pin: secret },
      file,
      {},
      [
        'pin: is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty (from a.yaml:1)',
      ],
    ],
    [
      'in a secret section',
      { db: object({ pin: string() }).isSecret() },
      { 'a.json': '{ "db": { "pin": " " } }' },
      {},
      [
        'db.pin: is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty (from a.json:1)',
      ],
    ],
    [
      'from a reference',
      { pin: secret },
      { 'a.yaml': 'pin: ${PIN:-}' },
      { expand: true },
      [
        'pin: is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty (from a.yaml:1)',
      ],
    ],
    [
      'for a schema that is used both inside and outside a secret',
      { name: text, db: object({ pin: text }).isSecret() },
      { 'a.json': '{ "name": "", "db": { "pin": "" } }' },
      {},
      [
        'db.pin: is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty (from a.json:1)',
      ],
    ],
    [
      'for a lazy secret',
      { pin: lazy(() => secret) },
      file,
      {},
      [
        'pin: is a required secret, and is empty; give it a value, or call keepsBlank() if it may be empty (from a.yaml:1)',
      ],
    ],
    ['with keepsBlank()', { pin: secret.keepsBlank() }, file, {}, { pin: '' }],
    ['for an optional secret', { pin: secret.isOptional() }, file, {}, { pin: '' }],
    ['for a setting that is no secret', { pin: string() }, file, {}, { pin: '' }],
    ['that a variable replaces', { pin: secret }, file, { env: { APP_PIN: 'a' } }, { pin: 'a' }],
  ]);
});

testLoads(
  [true, 'secrets'].map((allowMissing) => [
    `an empty secret in a file, under allowMissing: ${allowMissing}`,
    { password: string().isSecret() },
    { 'a.yaml': 'password: ""' },
    { allowMissing },
    { password: '' },
  ]),
);
