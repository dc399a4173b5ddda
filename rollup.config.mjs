import { rmSync } from 'node:fs';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';

const input = {
  index: 'src/index.ts',
};

const output = (format, extension, more) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared/[name].${extension}`,
  generatedCode: 'es2015',
  ...more,
});

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input,
    external: /^node:/,
    plugins: [typescript({ noEmitOnError: true })],
    output: [output('es', 'js'), output('cjs', 'cjs', { exports: 'named', esModule: true })],
  },
  {
    input,
    plugins: [dts()],
    output: [output('es', 'd.ts'), output('es', 'd.cts')],
  },
];
