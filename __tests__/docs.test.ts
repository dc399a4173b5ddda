// Runs and type-checks the docs' examples. docs/architecture.md says how to write one.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { node, project, ROOT } from './support/project';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesOf(page) {
  const examples = [];
  const files = {};
  for (const [, language, file, body] of read(page).matchAll(/^```(\w+)(?: title="(.*)")?\n([^]*?)^```/gm)) {
    if (file) files[file] = body;
    else if (language === 'text') examples.at(-1).output += body;
    else if (language === 'ts' && !body.startsWith('import')) examples.at(-1).code += body;
    else if (language === 'ts') {
      examples.push({
        name: `${page.replace(/\W/g, '-')}-${examples.length}`,
        code: body,
        output: '',
        files: { ...files },
      });
    }
  }
  return examples;
}

const withAssertions = (code) =>
  `import { deepStrictEqual } from 'node:assert'; console.warn = console.log;\n` +
  code.replace(/^(\S.*);\s+\/\/ => (.*)$/gm, 'deepStrictEqual($1, $2);');

const examples = PAGES.flatMap(examplesOf);
const app = project();

test.each(examples)('$name runs and gives the results shown', ({ name, code, output, files }) => {
  for (const [file, content] of Object.entries(files)) app.write(`${name}/${file}`, content);
  const program = app.write(`${name}/main.mjs`, transformSync(withAssertions(code), { loader: 'ts' }).code);
  expect(node(dirname(program), program)).toEqual({ status: 0, output: output.trimEnd() });
});

test('the examples type-check', () => {
  const files = examples.map(({ name, code }) => app.write(`${name}.mts`, code));
  expect(app.tsc(files, { module: 'nodenext', noEmit: true, skipLibCheck: true })).toEqual({ status: 0, output: '' });
});

test.each(PAGES)('the links of %s lead to files', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
