// Fails when the main entry outgrows a budget.
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const PROGRAMS = [
  // This is the program of bench/cold-start.js.
  [
    'A small program',
    34000,
    'export default (input) => P.object({ name: P.string(), port: P.number().withDefault(80) }).parse(input)',
  ],
  ['The whole main entry', 34000, "export * from './dist/index.js'"],
];

for (const [name, budget, code] of PROGRAMS) {
  const { outputFiles } = buildSync({
    stdin: { contents: `import * as P from './dist/index.js'; ${code}`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`${name}: ${bytes} bytes minified and gzipped; the budget is ${budget}.`);
  if (bytes > budget) process.exitCode = 1;
}
