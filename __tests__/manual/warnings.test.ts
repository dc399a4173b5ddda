// Each row of the pages on warnings and errors: its words are those of a real one, and its last column ends it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { any, array, duration, number, object, oneOf, string } from '../../src';
import { load } from '../support/config';
import { folder, ROOT } from '../support/project';
import { vault } from '../support/secrets';

function rowsOf(page, heading) {
  const text = readFileSync(join(ROOT, page), 'utf8').split(heading)[1];
  return [...text.matchAll(/^\| `(.*?)` +\|.*\|(.*)\|$/gm)].map(([, words, last]) => [words, last.trim() !== '–']);
}

const text = string().isOptional();
const verbatim = { shape: { a: text.isVerbatim() } };
const store = any([object({ type: oneOf(['memory']) }), object({ type: oneOf(['disk']), path: text })]);
const beside = folder();
beside.write('local.yml', 'a: b');
const optional = (name) => ({ path: join(beside.path, name), optional: true });
const envFile = (line) => ({ files: { '.env': line } });
const yaml = (line) => ({ files: { 'a.yaml': line } });
const inQuotes = (value, more = {}) => [{ ...envFile(`APP_A=${value}`), ...more }, envFile(`APP_A='${value}'`)];
const links = { APP_SERVICE_HOST: '10.0.0.1', APP_PORT: 'tcp://10.0.0.1:80' };

/** A load that warns, and the changes to it that say that the value is meant. */
const WARNINGS = {
  'is not a known variable': [{ env: { APP_SIZE: '1' } }, { shape: { a: text.withEnv('APP_SIZE') } }],
  'is not a known key': [{ ...yaml('a: { size: 1 }'), shape: { a: object({}) } }, { shape: { a: object({}).strip() } }],
  'is not read, as no setting has': [vault({ SecretString: 'b' }), { shape: { a: text.withEnv('SECRETSTRING') } }],
  'and sets a key of its own': [
    { shape: { db: object({ host: text }).rest(text) }, env: { APP_DB_HOTS: 'a' } },
    { shape: { db: object({ host: text, hots: text }).rest(text) } },
  ],
  'pass secretFiles: true': [{ env: { APP_A_FILE: 'b' } }, { secretFiles: false }],
  'as withEnv() gives that name to': [
    { shape: { a: text, b: text.withEnv('APP_A') }, env: { APP_A: 'c' } },
    { shape: { a: text.withEnv('A'), b: text.withEnv('APP_A') } },
  ],
  'has no value, and is left out': [
    { ...yaml('a:\n  team:'), shape: { a: object(string()) } },
    { shape: { a: object(string().withDefault('b')) } },
  ],
  'is renamed to': [{ ...yaml('b: c'), shape: { a: text.renamedFrom('b') } }],
  'is deprecated': [{ ...yaml('a: b'), shape: { a: text.isDeprecated() } }],
  'is set twice': [envFile('APP_A=1\nAPP_A=2')],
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
  'Kubernetes set it': [{ shape: { port: text }, env: links }, { shape: { port: text.withEnv('APP_PORT') } }],
  'is empty, so': [{ ...yaml('a: old'), ...vault({ a: '' }) }, { shape: { a: text.keepsBlank() } }],
  'as it is a directory': [{ envFiles: [beside.path] }],
};

/** The same for a load that is refused. */
const REFUSALS = {
  'did you mean': [{ shape: { port: text }, env: { APP_PROT: '1' } }, { shape: { port: text.withEnv('APP_PROT') } }],
  'a dot does not nest keys': [{ ...yaml('db.host: a'), shape: { db: object({ host: text }) } }],
  'is also set to another value': [{ shape: { a: text.withEnv('B') }, env: { B: '1', APP_A: '2' } }],
  'sets a part of it': [{ ...yaml('db: text'), shape: { db: object({ port: text }) }, env: { APP_DB_PORT: '1' } }],
  'No variable is read': [{ envPrefix: undefined, env: undefined }, { env: {} }],
  'its key starts with the prefix': [{ shape: { APP_PORT: text }, env: { APP_PORT: '1' } }],
  'its withEnv() is inside': [{ shape: { a: array(text.withEnv('B')).isOptional() }, env: { B: 'c' } }],
  'which the system or npm sets': [{ shape: { user: text }, envPrefix: '' }, { shape: { user: text.withEnv('USER') } }],
  'the program looks for': [
    { paths: [optional('local.yaml')] },
    { paths: [optional('local.yaml'), optional('local.yml')] },
  ],
  'a path is never a pattern': [{ paths: [optional('*.yml')] }],
  'is empty': [
    { shape: { token: string(true, 'dev') }, ...vault({ token: '' }) },
    { shape: { token: text.keepsBlank() } },
  ],
  'and has only its default': [
    {
      shape: { a: object({ on: text, token: string(true, 'dev') }).requires('on', ['token']) },
      env: { APP_A_ON: 'yes' },
    },
  ],
  'is not expanded': [yaml('a: ${HOST}'), { expand: false }],
  'as plain text': inQuotes('a/$HOST', { env: { HOST: 'a' } }),
  'which is no escape here': inQuotes('pa$$word', { expand: true }),
  'was left unfilled': [{ env: { APP_A: '<no value>' } }, verbatim],
  'looks encrypted': [{ env: { APP_A: 'op://vault/item/field' } }, verbatim],
  'the word that a script writes': inQuotes('undefined'),
  'has an invisible': [{ shape: { a: text.isSecret() }, env: { APP_A: 'b\n' } }, verbatim],
  'curly quote': inQuotes('“hunter2”'),
  'has quotes around it': [{ env: { APP_A: '"shop"' } }, verbatim],
  'holds a # comment': [{ env: { APP_A: 'small # or large' } }, verbatim],
  'starts with #': inQuotes('#todo'),
  'starts with &': [yaml('a: &k9Tz x'), yaml('a: "&k9Tz x"')],
  'does not continue it': [envFile('APP_A=-Xmx1g \\\n  -Dmode=fast'), envFile("APP_A='one \\'")],
  'has no unit': [{ shape: { a: duration() }, env: { APP_A: '30' } }, { env: { APP_A: '30ms' } }],
  'has the unit M': [{ shape: { a: duration() }, env: { APP_A: '1M' } }, { env: { APP_A: '1m' } }],
  'may be octal': [{ shape: { a: number() }, env: { APP_A: '0644' } }, { env: { APP_A: '644' } }],
  'is text, though it replaces': [
    { shape: { a: any().withDefault(true) }, env: { APP_A: 'maybe' } },
    { shape: { a: text } },
  ],
};

function outcomeOf({ shape = { a: text }, files = {}, paths, ...options }) {
  const { error, warnings } = load(object(shape), files, paths ? { ...options, files: paths } : options);
  return { error: error?.message, warnings };
}

describe.each([
  [
    'docs/warnings.md',
    '## What each warning means',
    WARNINGS,
    (words) => ({ warnings: [expect.stringContaining(words)] }),
  ],
  [
    'docs/reports.md',
    '## What the loader refuses',
    REFUSALS,
    (words) => ({ error: expect.stringContaining(words), warnings: [] }),
  ],
])('%s', (page, heading, cases, expectedFor) => {
  const rows = rowsOf(page, heading);

  test('each row has a case', () => expect(rows.map(([words]) => words)).toEqual(Object.keys(cases)));

  test.each(rows)('%s', (words, canBeMeant) => {
    const [mistake, meant] = cases[words];
    expect(outcomeOf(mistake)).toEqual(expectedFor(words));
    expect(meant && outcomeOf({ ...mistake, ...meant })).toEqual(canBeMeant ? { warnings: [] } : undefined);
  });
});
