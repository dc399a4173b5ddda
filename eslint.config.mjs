import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { noImportCycles } from './.ci/no-import-cycles.mjs';

const CORE = ['helpers', 'rules', 'secrecy', 'report', 'evaluate', 'props', 'redact'];
const ENTRIES = ['compat', 'compile', 'json-schema', 'describe'];

/** What each folder of src/config may import there, besides the core. A name with no folder is a file. */
const STAGES = {
  formats: [],
  settings: ['formats'],
  names: ['formats', 'settings', 'source-kinds'],
  layers: ['formats', 'settings', 'names', 'source-kinds'],
  sources: ['formats', 'settings', 'names', 'layers', 'options', 'source-kinds'],
  judge: ['layers', 'options'],
  diagnose: ['formats', 'settings', 'names', 'layers', 'sources', 'judge', 'source-kinds'],
  node: ['formats'],
  reload: ['formats', 'layers', 'sources', 'judge', 'node', 'options', 'pipeline', 'load'],
  documents: ['formats', 'settings', 'names', 'layers', 'judge', 'options', 'check-options', 'pipeline'],
};

const UP = '\\.\\./';
const only = (prefix, allowed, who) => ({
  regex: `^${prefix}(?!(${allowed.join('|') || '$'})(/|$))`,
  message: `${who} may import: ${allowed.join(', ') || 'nothing'}.`,
});
const NO_PACKAGES = { regex: '^[^.]', message: 'Only config/node/ and cli/ may import a Node module or a package.' };
const NO_NODE = { regex: '^node:', message: NO_PACKAGES.message };
const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

/** A core folder may import those before it, and an entry may import the core. */
const folderArrows = (folder) =>
  restrict(
    [`src/${folder}/**`],
    only(UP, CORE.includes(folder) ? CORE.slice(0, CORE.indexOf(folder)) : CORE, `${folder}/`),
    NO_PACKAGES,
  );

const stageArrows = ([stage, allowed]) =>
  restrict(
    [`src/config/${stage}/**`],
    only(`${UP}(?!${UP})`, allowed, `config/${stage}/`),
    only(UP + UP, CORE, 'config/'),
    ...(stage === 'node' ? [] : [stage === 'formats' ? NO_NODE : NO_PACKAGES]),
  );

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', performance: 'readonly', URL: 'readonly' },
    },
    rules: {
      curly: ['error', 'multi-line'],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
      // `{}` is how TypeScript spells "not null or undefined", and an empty interface gives a type its name on hover.
      '@typescript-eslint/no-empty-object-type': 'off',
      // A method that refuses an argument must not declare one, so it reads `arguments`.
      'prefer-rest-params': 'off',
    },
  },
  { files: ['src/**'], rules: { 'no-eval': 'error', '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  { files: ['src/**'], ignores: ['src/compile/**'], rules: { 'no-new-func': 'error' } },
  {
    files: ['src/**'],
    // A chain's methods return schemas of other kinds, and each kind has those methods, so props/ cannot avoid cycles.
    ignores: ['src/props/**'],
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'local/no-import-cycles': 'error' },
  },
  [...CORE, ...ENTRIES].map(folderArrows),
  Object.entries(STAGES).map(stageArrows),
  restrict(['src/config/*.ts'], only(UP, CORE, 'config/'), NO_NODE),
  restrict(['src/config/{env,pipeline,options,check-options,yaml,toml}.ts'], only(UP, CORE, 'config/'), NO_NODE, {
    regex: '^\\./(node/|load$|explain$)',
    message: 'This must run with no Node.',
  }),
  restrict(['src/cli/**'], only(UP, [...CORE, 'index', 'config', 'json-schema'], 'cli/')),
  restrict(['src/index.ts'], only('\\./', CORE, 'The main entry')),
  {
    files: ['src/**'],
    ignores: ['src/config/node/**', 'src/cli/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__filename'] },
  },
);
