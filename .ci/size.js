// Fails when the main entry grows. Lower the ceiling whenever it shrinks, until it meets the target.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const TARGET = 8000;
const CEILING = 10700;

const { outputFiles } = buildSync({
  entryPoints: ['dist/index.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;

console.log(`Main entry: ${bytes} bytes minified and gzipped; the ceiling is ${CEILING}.`);
if (bytes > TARGET) console.log(`The target of ${TARGET} is missed by ${bytes - TARGET}.`);
if (bytes > CEILING) process.exitCode = 1;
