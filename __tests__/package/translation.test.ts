// Runs examples/german.js from the packed library, on an issue of every code that the library's types name.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { node, project, ROOT } from '../support/project';

const app = project();

const CASES = [
  ['missing', 'P.string()', 'undefined', 'fehlt'],
  [
    'missing',
    "P.object({ a: P.bool(), b: P.bool(true) }).requires('a', ['b'])",
    '{ a: true }',
    'fehlt, wird aber wegen "a" gebraucht',
  ],
  ['type', 'P.number()', '"a"', 'muss eine Zahl sein, nicht "a"'],
  ['type', 'P.number().withDefault([])', 'undefined', 'der Standardwert muss eine Zahl sein'],
  [
    'not_one_of',
    "P.oneOf(['debug', 'info'])",
    '"degub"',
    'muss eines von "debug", "info" sein, nicht "degub"; meinten Sie "debug"?',
  ],
  ['too_small', 'P.string().min(3)', '"a"', 'braucht mindestens 3 Zeichen'],
  ['too_big', 'P.number().port()', '70000', 'braucht höchstens 65535'],
  ['format', 'P.string().email().isSecret()', '"a"', 'muss eine E-Mail-Adresse sein, nicht [verborgen]'],
  ['unknown_key', 'P.object({ port: P.number(true) }).strict()', '{ prot: 1 }', 'ist unbekannt; meinten Sie "port"?'],
  [
    'no_match',
    "P.any([P.number(), P.oneOf(['auto'])])",
    'true',
    'hat keine der erlaubten Formen (zum Beispiel "auto")',
  ],
  ['custom', 'P.number().refine(() => false)', '1', 'hat die Prüfung nicht bestanden'],
  ['limit', 'P.array(P.string())', 'Array(200).fill(1)', 'überschreitet die Grenze von 100'],
];

test('there is a case for every code', () => {
  const [, union] = /type IssueCode =([^;]*);/.exec(readFileSync(join(ROOT, 'src/report/issue.ts'), 'utf8'));
  expect([...new Set(CASES.map(([code]) => code))]).toEqual(union.match(/\w+/g));
});

test('each is translated from its code, path, received and params alone', () => {
  const { output } = app.run(
    'main.mjs',
    `import P from 'propshape';
    import { inGerman } from './node_modules/propshape/examples/german.js';
    const translate = ({ code, path, received, params }) => inGerman({ code, path, received, params });
    const last = (schema, value) => schema.withMessage(translate, { deep: true }).safeParse(value).issues.at(-1);
    const issues = [${CASES.map(([, schema, value]) => `last(${schema}, ${value})`)}];
    console.log(JSON.stringify(issues.map(({ code, message }) => [code, message])));`,
  );
  expect(JSON.parse(output)).toEqual(CASES.map(([code, , , message]) => [code, message]));
});

test('the example runs by itself', () => {
  expect(node(app.path, 'node_modules/propshape/examples/german.js').output).toContain(
    'timout ist unbekannt; meinten Sie "timeout"?',
  );
});
