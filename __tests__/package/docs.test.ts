// Runs and type-checks the docs' examples. .github/CONTRIBUTING.md says how to write one.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from '../support/esbuild';
import { filesIn, node, project, ROOT } from '../support/project';

const PAGES = ['README.md', 'CHANGELOG.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md'),
);
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesOf(page) {
  const examples = [];
  const files = {};
  const start = (example) =>
    examples.push({ name: `${page.replace(/\W/g, '-')}-${examples.length}`, files: { ...files }, ...example });
  const goOn = (example, code) => Object.assign(example, { code: example.code + code, files: { ...files } });
  for (const [, language, file, body] of read(page).matchAll(/^```(\w+)(?: title="(.*)")?\n([^]*?)^```/gm)) {
    if (file) files[file] = body;
    else if (language === 'text') examples.at(-1).output += body;
    else if (language === 'ts' && !body.includes("from 'propshape';")) goOn(examples.at(-1), body);
    else if (language === 'ts') start({ code: body, output: '' });
    else if (language === 'console') start({ transcript: body });
  }
  return examples;
}

// `validate` throws the report that `validateValue` prints, and a page shows it once.
const PRELUDE = `import { deepStrictEqual, throws } from 'node:assert';
const printed = [];
const print = (console.warn = console.error = (text) => (printed.push(text), console.log(text)));
const printsOnce = ({ message }) => (printed.includes(message) || print(message), true);
`;

const withAssertions = (code) =>
  PRELUDE +
  code
    .replace(/^(\S.*);\s+\/\/ => (.*)$/gm, 'deepStrictEqual($1, $2);')
    .replace(/^(\S.*); \/\/ throws.*$/gm, 'throws(() => $1, printsOnce);');

const HOVER_IMPORTS = `import Props, { formatIssue, type Schema } from 'propshape';
import { compile } from 'propshape/compile';
import { explainConfig, loadConfig, redact, toEnvExample, toHelp, toMarkdown, type Overrides } from 'propshape/config';
import { describeSchema } from 'propshape/describe';
import { readEnv } from 'propshape/env';
import { toJSONSchema, withJSONSchema } from 'propshape/json-schema';
import { watchConfig } from 'propshape/watch';
import { z } from 'zod';
console.log = console.warn = () => {};
`;

/** The examples that an editor shows on hover, each in a block of its own. */
const hoverExamples = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) => [...read(`src/${name}`).matchAll(/@example\n([^]*?)^ *\*\//gm)])
  .map(([, lines]) => `{\n${lines.replace(/^ *\* ?/gm, '')}}\n`);

const examples = [
  ...PAGES.flatMap(examplesOf),
  { name: 'hovers', files: {}, code: HOVER_IMPORTS + hoverExamples.join(''), output: '' },
];
const programs = examples.filter(({ code }) => code);
const app = project();
['yaml', 'zod', '@types/node', '@trpc/server'].forEach((name) => app.add(name));

const TYPE_CHECK = {
  module: 'nodenext',
  noEmit: true,
  skipLibCheck: true,
  types: ['node'],
  exactOptionalPropertyTypes: true,
};

function folderOf({ name, files }) {
  for (const [file, content] of Object.entries(files)) {
    app.write(`${name}/${file}`, content);
    if (file.endsWith('.mts')) {
      app.write(`${name}/dist/${file.replace('.mts', '.mjs')}`, transformSync(content, { loader: 'ts' }).code);
    }
  }
  return join(app.path, name);
}

test.each(programs)('$name runs and gives the results shown', (example) => {
  const { name, code, output } = example;
  const program = app.write(`${name}/main.mjs`, transformSync(withAssertions(code), { loader: 'ts' }).code);
  expect(node(folderOf(example), program)).toEqual({ status: 0, output: output.trimEnd() });
});

test.each(examples.filter(({ transcript }) => transcript))('the commands of $name print what is shown', (example) => {
  const folder = folderOf(example);
  for (const step of example.transcript.split(/^\$ npx propshape /m).slice(1)) {
    const [command, ...lines] = step.split('\n');
    const { output } = node(folder, join(app.path, 'node_modules/.bin/propshape'), ...command.split(' '));
    expect(output).toBe(lines.join('\n').trimEnd());
  }
});

test('the examples type-check', () => {
  const files = programs.map(({ name, code }) => app.write(`${name}.mts`, code));
  expect(app.tsc(files, TYPE_CHECK)).toEqual({ status: 0, output: '' });
});

test("the guide's annotated schema compiles under isolatedDeclarations", () => {
  const { code } = programs.find((example) => example.code.includes('export const menu: Schema<'));
  const options = { module: 'nodenext', skipLibCheck: true, declaration: true, isolatedDeclarations: true };
  expect(app.tsc([app.write('isolated.mts', code)], options)).toEqual({ status: 0, output: '' });
});

test('npm start prints the reports in the README', () => {
  const [, script] = JSON.parse(read('package.json')).scripts.start.split(' ');
  const reports = examplesOf('README.md')[0].output.split(/^(?=Invalid)/m);
  const { status, output } = node(ROOT, script);
  expect([status, reports.length]).toEqual([0, 2]);
  for (const report of reports) expect(output).toContain(report);
});

test('the type in the README is the inferred one', () => {
  const { code } = examplesOf('README.md')[0];
  const [, shown] = /^type Options = .*; \/\/ (.*)$/m.exec(code);
  const assertion = `import { expectTypeOf } from 'expect-type'; expectTypeOf<Options>().toEqualTypeOf<${shown}>();`;
  app.add('expect-type');
  expect(app.tsc([app.write('readme.mts', code + assertion)], TYPE_CHECK)).toEqual({ status: 0, output: '' });
});

test('the unit test in the docs passes in Jest', () => {
  const cwd = folderOf({ name: 'unit', files: filesIn('docs/testing.md') });
  app.write('unit/package.json', '{ "type": "module" }');
  const jest = join(ROOT, 'node_modules/jest/bin/jest.js');
  expect(node(cwd, '--experimental-vm-modules', jest, '--no-colors')).toEqual({
    status: 0,
    output: expect.stringContaining('2 passed, 2 total'),
  });
});

test('the reference names every export of every entry', () => {
  const installed = join(app.path, 'node_modules/propshape');
  const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  const unnamed = Object.keys(exports)
    .filter((entry) => entry !== './package.json')
    .flatMap((entry) => {
      const page = read(entry === '.' ? 'docs/api.md' : 'docs/entries.md');
      const declarations = readFileSync(join(installed, exports[entry].import.types), 'utf8');
      const lists = [...declarations.matchAll(/^export (?:type )?\{(.*)\}/gm)].flatMap(([, list]) => list.split(','));
      const names = lists.map((item) => item.trim().split(' ').at(-1)).filter((name) => name !== 'default');
      expect(lists).not.toEqual([]);
      return names.filter((name) => !new RegExp(`\`${name}\\b`).test(page));
    });
  expect(unnamed).toEqual([]);
});

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead to files and headings in the installed package', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return (
      !existsSync(join(app.path, 'node_modules/propshape', target)) || (anchor && !anchorsOf(target).includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the functions for AWS take the SDK's replies, whose optional keys may hold undefined", () => {
  const { code } = programs.find((example) => example.code.includes('function fromSecretsManager'));
  const calls = `
    declare const secret: { SecretString?: string | undefined; SecretBinary?: Uint8Array | undefined };
    declare const page: { Parameters?: { Name?: string | undefined; Value?: string | undefined }[] | undefined };
    [fromSecretsManager(secret), fromParameterStore('/', [page])];`;
  expect(app.tsc([app.write('aws.mts', code + calls)], TYPE_CHECK)).toEqual({ status: 0, output: '' });
});
