import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { any, array, object, oneOf, string, tuple } from '../../../src';
import { compile } from '../../../src/compile';
import { explainConfig, loadConfig, toEnvExample } from '../../../src/config';
import { readEnv } from '../../../src/config/env';
import { withFiles } from '../../support/config';

const path = string()
  .isPath()
  .refine((text) => !text || isAbsolute(text));
const log = any([oneOf(['stdout']), path]);

// Each row: the setting, the files, further options, and the result. `near` is a path beside the files.
test.each([
  ['a file', path, { 'conf/a.yaml': 'a: ../data' }, {}, (near) => near('../data')],
  ['an env file', path, { 'conf/.env': 'APP_A=data' }, {}, (near) => near('data')],
  [
    'a reference in a file',
    array(path),
    { 'conf/a.yaml': 'a: ${X}' },
    { env: { X: 'b,c' }, expand: true },
    (near) => [near('b'), near('c')],
  ],
  ['a variable', path, { 'conf/a.yaml': 'a: b' }, { env: { APP_A: 'data' } }, () => resolve('data')],
  ['a flag', array(path), {}, { args: ['--a=b', '--a=c'] }, () => [resolve('b'), resolve('c')]],
  ['overrides', path, {}, { overrides: { a: 'data' } }, () => resolve('data')],
  ['a named value', path, {}, { files: [{ name: 'conf/app', value: { a: 'data' } }] }, () => resolve('data')],
  ['a default', path.withDefault('data'), { 'conf/a.yaml': '' }, {}, () => resolve('data')],
  ['a factory', array(path).withDefaultFrom(() => ['data']), {}, {}, () => [resolve('data')]],
  [
    "a section's default",
    object({ b: path, c: path }).withDefault({ b: 'b', c: 'c' }),
    { 'conf/a.yaml': 'a: { c: c }' },
    {},
    (near) => ({ b: resolve('b'), c: near('c') }),
  ],
  [
    'the home folder',
    array(path),
    { 'conf/a.json': '{ "a": ["~", "~/b", "~b", "/c", ""] }' },
    {},
    (near) => [homedir(), join(homedir(), 'b'), near('~b'), '/c', ''],
  ],
  ['a list in an env file', array(path), { 'conf/.env': 'APP_A=b,c' }, {}, (near) => [near('b'), near('c')]],
  [
    'a record and a tuple',
    object(tuple([path, string()])),
    { 'conf/a.toml': 'a.b = ["c", "d"]' },
    {},
    (near) => ({ b: [near('c'), 'd'] }),
  ],
  ['a union', array(log), { 'conf/a.yaml': 'a: [stdout, b]' }, {}, (near) => ['stdout', near('b')]],
  [
    'a union of objects',
    any([object({ b: string() }), object({ c: path, d: path.withDefault('d') })]),
    { 'conf/a.yaml': 'a: { c: c }' },
    {},
    (near) => ({ c: near('c'), d: resolve('d') }),
  ],
  [
    'a shorthand',
    object({ dir: path }).withShorthand(string(), (dir) => ({ dir })),
    { 'conf/a.yaml': 'a: b' },
    {},
    (near) => ({ dir: near('b') }),
  ],
])('a path from %s', (_name, a, files, more, expected) => {
  const { options, warnings } = withFiles(files, more);
  const [first = ''] = [...options.files, ...options.envFiles];
  const wanted = expected((name) => join(dirname(first), name));
  expect([loadConfig(object({ a }), options), warnings]).toEqual([{ a: wanted }, []]);
  const table = explainConfig(object({ a }).isPublic(), options);
  for (const text of JSON.stringify(wanted).match(/"\/[^"]{0,60}/g)) expect(table).toContain(text);
});

test('parse and readEnv leave the text, and the documents say that it is a path', () => {
  const schema = object({ a: string().isPath().withDefault('b'), all: array(string().isPath(), true) });
  expect([schema.parse({}), compile(schema).parse({ a: '~' }), readEnv(schema, { A: 'c' })]).toEqual([
    { a: 'b' },
    { a: '~' },
    { a: 'c' },
  ]);
  expect(toEnvExample(schema, { envPrefix: '' }).match(/^#.*/gm)).toEqual([
    '# a path; default: "b"',
    '# an array of paths; optional',
  ]);
});

test.each([
  ['log: a.log', (log) => log],
  ['log: [a.log]', array],
])("a shorthand on a union's branch gives a path from its file: %s", (text, wrap) => {
  const file = object({ file: string().isPath() }).withShorthand(string(), (name) => ({ file: name }));
  const { options } = withFiles({ 'conf/a.yaml': text });
  const { log } = loadConfig(object({ log: wrap(any([oneOf(['stdout']), file])) }), options);
  expect([log].flat()).toEqual([{ file: join(dirname(options.files[0]), 'a.log') }]);
});
