import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  config: 'src/config/index.ts',
  env: 'src/config/env.ts',
  watch: 'src/config/watch.ts',
  yaml: 'src/config/yaml.ts',
  toml: 'src/config/toml.ts',
  compile: 'src/compile/index.ts',
  'json-schema': 'src/json-schema/index.ts',
  describe: 'src/describe/index.ts',
  dezer: 'src/compat/dezer.ts',
  configval: 'src/compat/configval.ts',
  'kserver-check': 'src/compat/kserver-check.ts',
};

const output = (format, extension, more) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  generatedCode: 'es2015',
  ...more,
});

const holds = (chunk, path) => chunk.moduleIds.some((id) => id.replaceAll('\\', '/').includes(path));
const JSONC_NOTICE = `/*! Includes jsonc-parser.\n\n${readFileSync('node_modules/jsonc-parser/LICENSE.md', 'utf8')}*/`;

/** What `entry` imports, at any depth. */
function importsOf(entry, getModuleInfo) {
  const ids = new Set([resolve(entry)]);
  for (const id of ids) for (const imported of getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
  ids.delete(resolve(entry));
  return ids;
}

// Each further file slows a cold start. So the core is one, all that the two loaders share is another, and the rest of
// `propshape/config` is a third.
function manualChunks(id, { getModuleInfo }) {
  if (importsOf(input.index, getModuleInfo).has(id)) return 'core';
  const isShared = importsOf(input.env, getModuleInfo).has(id) || id.startsWith(resolve('src/redact'));
  if (isShared) return 'pipeline';
  return importsOf(input.config, getModuleInfo).has(id) ? 'load' : undefined;
}

function banner(chunk) {
  if (chunk.name === 'cli') return '#!/usr/bin/env node';
  return holds(chunk, 'jsonc-parser') ? JSONC_NOTICE : '';
}
const intro = (chunk) => (holds(chunk, 'config/node/') ? 'const PROPSHAPE_MODULE_URL = import.meta.url;' : '');

/** kserver-check's `require` gives the function itself, which no ES module can say. */
const CALLABLE = {
  cjs: ["const entry = require('./kserver-check.cjs');", 'module.exports = Object.assign(entry.default, entry);'],
  'd.cts': [
    "import * as entry from './kserver-check.cjs';",
    'declare const callable: typeof entry.default & typeof entry;',
    'declare namespace callable { type CheckOptions = entry.CheckOptions; type CheckResult = entry.CheckResult; }',
    'export = callable;',
  ],
};

const callableEntry = {
  name: 'callable-entry',
  generateBundle() {
    for (const [extension, lines] of Object.entries(CALLABLE)) {
      this.emitFile({
        type: 'asset',
        fileName: `kserver-check-callable.${extension}`,
        source: `${lines.join('\n')}\n`,
      });
    }
  },
};

/** The command runs only as an ES module. */
const withoutCommand = { name: 'without-command', generateBundle: (_options, files) => void delete files['cli.cjs'] };

/** A build of code. Entries that are built apart share no chunk, and so add no file to the others. */
const build = (entries, outputs) => ({
  input: entries,
  external: [/^node:/, 'yaml', 'smol-toml'],
  treeshake: { moduleSideEffects: false },
  // `npm run lint` checks the types, so each of the builds need not.
  plugins: [nodeResolve(), typescript({ noCheck: true, types: [], noEmitOnError: true, outDir: 'dist' })],
  output: outputs,
});

const bothFormats = (options, ...plugins) => [
  output('es', 'js', { ...options, intro }),
  output('cjs', 'cjs', { ...options, exports: 'named', esModule: true, plugins }),
];

const { yaml, toml, ...together } = input;

rmSync('dist', { recursive: true, force: true });

export default [
  build(
    { ...together, node: 'src/node.ts', cli: 'src/cli/index.ts' },
    bothFormats({ manualChunks, banner }, callableEntry, withoutCommand),
  ),
  build({ yaml, toml }, bothFormats({})),
  { input, plugins: [dts()], output: [output('es', 'd.ts'), output('es', 'd.cts')] },
  // tsup inlines the file that `types` in package.json names, and follows none of its imports. So this one has none.
  // TypeScript itself never reads it: `exports` and `typesVersions` both lead to index.d.cts.
  { input: { standalone: input.index }, plugins: [dts()], output: output('es', 'd.ts') },
];
