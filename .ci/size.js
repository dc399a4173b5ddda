// Fails when the main entry outgrows its budget.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const BUDGET = 26200;

const { outputFiles } = buildSync({
  entryPoints: ['dist/index.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;

console.log(`Main entry: ${bytes} bytes minified and gzipped; the budget is ${BUDGET}.`);
if (bytes > BUDGET) process.exitCode = 1;
