import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  config: 'src/config/index.ts',
  env: 'src/config/env.ts',
  yaml: 'src/config/yaml.ts',
  toml: 'src/config/toml.ts',
  compile: 'src/compile/index.ts',
  'json-schema': 'src/json-schema/index.ts',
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

const code = {
  // Each further file slows a cold start, so the core is one, and all that the two loaders share is another.
  manualChunks(id, { getModuleInfo }) {
    if (importsOf(input.index, getModuleInfo).has(id)) return 'core';
    return importsOf(input.env, getModuleInfo).has(id) ? 'pipeline' : undefined;
  },
  banner: (chunk) => (chunk.name === 'cli' ? '#!/usr/bin/env node' : holds(chunk, 'jsonc-parser') ? JSONC_NOTICE : ''),
};

/** For these, `require` gives the function itself, which no ES module can say. Each has its names of types. */
const CALLABLE = { 'kserver-check': ['CheckOptions', 'CheckResult'], yaml: [], toml: [] };

const callableEntries = {
  name: 'callable-entries',
  generateBundle() {
    for (const [name, types] of Object.entries(CALLABLE)) {
      const emit = (extension, ...lines) =>
        this.emitFile({ type: 'asset', fileName: `${name}-callable.${extension}`, source: `${lines.join('\n')}\n` });
      emit('cjs', `const entry = require('./${name}.cjs');`, 'module.exports = Object.assign(entry.default, entry);');
      emit(
        'd.cts',
        `import * as entry from './${name}.cjs';`,
        'declare const callable: typeof entry.default & typeof entry;',
        `declare namespace callable { ${types.map((type) => `type ${type} = entry.${type};`).join(' ')} }`,
        'export = callable;',
      );
    }
  },
};

/** The command runs only as an ES module. */
const withoutCli = { name: 'without-cli', generateBundle: (_options, bundle) => void delete bundle['cli.cjs'] };

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...input, cli: 'src/cli/index.ts' },
    external: [/^node:/, 'yaml', 'smol-toml'],
    // Comments cost time at every start. The declarations keep them, for hover.
    plugins: [nodeResolve(), typescript({ noEmitOnError: true, removeComments: true })],
    output: [
      // The loader finds its optional peers from its own path.
      output('es', 'js', {
        ...code,
        intro: (chunk) => (holds(chunk, 'config/node/') ? 'const PROPSHAPE_MODULE_URL = import.meta.url;' : ''),
      }),
      output('cjs', 'cjs', { ...code, exports: 'named', esModule: true, plugins: [callableEntries, withoutCli] }),
    ],
  },
  {
    input,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
