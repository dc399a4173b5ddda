import { readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
  config: 'src/config/index.ts',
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

const inConfig = (text) => (chunk) => (chunk.name === 'config' ? text : '');

const code = {
  // One file for the whole core: each further file slows a cold start.
  manualChunks: (id) => (/src[\\/](rules|report|evaluate|props)[\\/]/.test(id) ? 'core' : undefined),
  banner: inConfig(`/*! Includes jsonc-parser.\n\n${readFileSync('node_modules/jsonc-parser/LICENSE.md', 'utf8')}*/`),
};

/** `require('propshape/kserver-check')` is the function itself, which no ES module can say. */
const callableCheck = {
  name: 'callable-check',
  generateBundle() {
    const emit = (extension, source) =>
      this.emitFile({ type: 'asset', fileName: `kserver-check-callable.${extension}`, source });
    emit(
      'cjs',
      `const entry = require('./kserver-check.cjs');
module.exports = Object.assign(entry.default, entry);
`,
    );
    emit(
      'd.cts',
      `import * as entry from './kserver-check.cjs';
declare const check: typeof entry.default & typeof entry;
declare namespace check {
  type CheckOptions = entry.CheckOptions;
  type CheckResult = entry.CheckResult;
}
export = check;
`,
    );
  },
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external: /^node:/,
    // Comments cost time at every start. The declarations keep them, for hover.
    plugins: [nodeResolve(), typescript({ noEmitOnError: true, removeComments: true })],
    output: [
      // The loader finds its optional peers from its own path.
      output('es', 'js', { ...code, intro: inConfig('const __filename = import.meta.url;') }),
      output('cjs', 'cjs', { ...code, exports: 'named', esModule: true, plugins: [callableCheck] }),
    ],
  },
  {
    input,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
