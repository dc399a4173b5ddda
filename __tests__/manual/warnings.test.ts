// Each row of the page of warnings: its words are those of a real warning, and its last column ends that warning.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { any, array, duration, number, object, oneOf, string } from '../../src';
import { load } from '../support/config';
import { folder, ROOT } from '../support/project';

const page = readFileSync(join(ROOT, 'docs/warnings.md'), 'utf8');
const rows = [...page.matchAll(/^\| `(.*?)` +\|.*\|(.*)\|$/gm)].map(([, words, last]) => [words, last.trim() !== '–']);

const text = string().isOptional();
const store = any([object({ type: oneOf(['memory']) }), object({ type: oneOf(['disk']), path: text })]);
const beside = folder();
beside.write('local.yml', 'a: b');
const optional = (name) => ({ path: join(beside.path, name), optional: true });
const envFile = (line) => ({ files: { '.env': line } });
const yaml = (line) => ({ files: { 'a.yaml': line } });
const inQuotes = (value, more = {}) => [{ ...envFile(`APP_A=${value}`), ...more }, envFile(`APP_A='${value}'`)];
const links = { APP_SERVICE_HOST: '10.0.0.1', APP_PORT: 'tcp://10.0.0.1:80' };

/** A load that warns, and the changes to it that say that the value is meant. */
const CASES = {
  'is not a known variable': [{ env: { APP_PROT: '1' } }, { shape: { a: text.withEnv('APP_PROT') } }],
  'and sets a key of its own': [
    { shape: { db: object({ host: text }).rest(text) }, env: { APP_DB_HOTS: 'a' } },
    { shape: { db: object({ host: text, hots: text }).rest(text) } },
  ],
  'No variable is read': [{ envPrefix: undefined, env: undefined }, { env: {} }],
  'its key starts with the prefix': [{ shape: { APP_PORT: text }, env: { APP_PORT: '1' } }],
  'cannot be read, as its withEnv() is inside': [{ shape: { a: array(text.withEnv('B')).isOptional() } }],
  'pass secretFiles: true': [{ env: { APP_A_FILE: 'b' } }, { secretFiles: false }],
  'is not read, as no setting has': [
    { shape: { password: text }, secrets: [{ name: 'vault', value: { APP_PASWORD: 'b' } }] },
    { shape: { password: text.withEnv('APP_PASWORD') } },
  ],
  'as withEnv() gives that name to': [
    { shape: { a: text, b: text.withEnv('APP_A') }, env: { APP_A: 'c' } },
    { shape: { a: text.withEnv('A'), b: text.withEnv('APP_A') } },
  ],
  'is not a known key': [
    { ...yaml('a: { size: 1 }'), shape: { a: object({ port: text }) } },
    { shape: { a: object({ port: text }).rest(any()) } },
  ],
  'has no value, and is left out': [
    { ...yaml('a:\n  team:'), shape: { a: object(string()) } },
    { shape: { a: object(string().withDefault('b')) } },
  ],
  'is renamed to': [{ ...yaml('b: c'), shape: { a: text.renamedFrom('b') } }],
  'is deprecated': [{ ...yaml('a: b'), shape: { a: text.isDeprecated() } }],

  'is set twice': [envFile('APP_A=1\nAPP_A=2')],
  'to another value; remove one': [
    { shape: { a: text.withEnv('B', 'C') }, env: { B: '1', C: '2' } },
    { env: { B: '1', C: '1' } },
  ],
  'sets a part of it': [{ ...yaml('db: text'), shape: { db: object({ port: text }) }, env: { APP_DB_PORT: '1' } }],
  'belongs to a branch that is not selected': [
    { shape: { store }, env: { APP_STORE_TYPE: 'memory', APP_STORE_PATH: 'a' } },
  ],
  'as a higher layer changes': [
    {
      ...yaml('db: { type: a, host: b }'),
      shape: { db: any(['a', 'b'].map((type) => object({ type: oneOf([type]), host: text }))) },
      env: { APP_DB_TYPE: 'b' },
    },
  ],
  "is the machine's own variable": [
    { ...envFile('USER=shop'), shape: { user: text }, envPrefix: '', env: { USER: 'root' } },
    envFile(''),
  ],
  'Kubernetes set it': [
    { shape: { port: number().withDefault(1) }, env: links },
    { env: { ...links, APP_PORT: '80', APP_PORT_80_TCP: links.APP_PORT } },
  ],
  'is empty, so': [
    { ...yaml('a: old'), secrets: [{ name: 'vault', value: { a: '' } }] },
    { shape: { a: text.keepsBlank() } },
  ],
  'and has only its default': [
    {
      shape: { a: object({ on: text, pin: string().isSecret().withDefault('dev') }).requires('on', ['pin']) },
      env: { APP_A_ON: 'yes' },
    },
  ],

  'as the program looks for': [
    { paths: [optional('local.yaml')] },
    { paths: [optional('local.yaml'), optional('local.yml')] },
  ],
  'a path is never a pattern': [{ paths: [optional('*.yml')] }],
  'as it is a directory': [{ envFiles: [beside.path] }],

  'is not expanded': [yaml('a: ${HOST}'), { expand: false }],
  'is a required secret, and is empty': [
    { ...yaml('a: ""'), shape: { a: string().isSecret() } },
    { shape: { a: string().isSecret().keepsBlank() } },
  ],
  'as plain text': inQuotes('$HOST', { env: { HOST: 'a' } }),
  'which is no escape here': inQuotes('pa$$word', { expand: true }),
  'looks encrypted, or like a reference to a vault': [
    { env: { APP_A: 'op://vault/item/field' } },
    { shape: { a: text.isPublic() } },
  ],
  'has no unit, and is read as milliseconds': [
    { shape: { a: duration().withDefault('10s') }, env: { APP_A: '30' } },
    { env: { APP_A: '30ms' } },
  ],
  'has the unit M': [{ shape: { a: duration() }, env: { APP_A: '1M' } }, { env: { APP_A: '1m' } }],
  'is read as decimal, not octal': [{ shape: { a: number() }, env: { APP_A: '0644' } }, { env: { APP_A: '644' } }],
  'is kept as text, though it replaces': [
    { shape: { a: any().withDefault(true) }, env: { APP_A: 'maybe' } },
    { shape: { a: text } },
  ],
  'holds a # comment': [{ env: { APP_A: 'small # or large' } }, { ...envFile('APP_A="small # or large"'), env: {} }],
  'has quotes around it': [{ env: { APP_A: '"shop"' } }, { ...envFile(`APP_A='"shop"'`), env: {} }],
  'starts with #, and is read as a value': inQuotes('#todo'),
  'is cut short': [envFile('APP_A=-Xmx1g \\\n  -Dmode=fast'), envFile("APP_A='one \\'")],
  'starts with # as a comment': [yaml('a: #k9Tz'), yaml('a: # k9Tz')],
  'starts with & as an anchor': [yaml('a: &k9Tz x'), yaml('a: x')],
  'the word that a script writes': inQuotes('undefined'),
  'with an invisible': inQuotes('a\u200b'),
  'curly quote': inQuotes('“hunter2”'),
};

function warningsOf({ shape = { a: text }, files = {}, paths, ...options }) {
  const { error, warnings } = load(object(shape), files, paths ? { ...options, files: paths } : options);
  expect(error).toBeUndefined();
  return warnings;
}

test('each row of the page has a case', () => {
  expect(rows.map(([words]) => words)).toEqual(Object.keys(CASES));
});

test.each(rows)('%s', (words, canBeMeant) => {
  const [warns, meant] = CASES[words];
  expect(warningsOf(warns)).toContainEqual(expect.stringContaining(words));
  expect(meant && warningsOf({ ...warns, ...meant })).toEqual(canBeMeant ? [] : undefined);
});
