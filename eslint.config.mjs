import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const CORE = ['rules', 'report', 'evaluate', 'props', 'redact'];
const ENTRIES = ['compat', 'compile', 'json-schema'];

/** A core folder may import those before it; an entry may import the core. Only `config` may use Node. */
function importArrows(folder) {
  const allowed = CORE.includes(folder) ? CORE.slice(0, CORE.indexOf(folder)) : CORE;
  const patterns = [
    {
      regex: `^\\.\\./(?!(${allowed.join('|')})/)`,
      message: `${folder}/ may import: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (folder !== 'config') {
    patterns.push({ regex: '^[^.]', message: 'Only config/ may import a Node module or a package.' });
  }
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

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
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // `{}` is how TypeScript spells "not null or undefined", and an empty interface gives a type its name on hover.
      '@typescript-eslint/no-empty-object-type': 'off',
    },
  },
  { files: ['src/**'], rules: { 'no-eval': 'error', '@typescript-eslint/explicit-module-boundary-types': 'error' } },
  { files: ['src/**'], ignores: ['src/compile/**'], rules: { 'no-new-func': 'error' } },
  [...CORE, ...ENTRIES].map(importArrows),
  {
    files: ['src/index.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: `^(?!\\./(${CORE.join('|')})/)` }] }] },
  },
);
