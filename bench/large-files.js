// Loads one generated file in this process: node large-files.js json|env MEGABYTES. Prints time and memory.
import { strictEqual } from 'node:assert';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { number, object, string } from 'propshape';
import { loadConfig } from 'propshape/config';

const [format, megabytes] = process.argv.slice(2);
const isJson = format === 'json';
const folder = mkdtempSync(join(tmpdir(), 'propshape-bench-'));
const file = join(folder, `large.${format}`);

// Written piece by piece, so that making the file does not raise the peak that is measured.
const descriptor = openSync(file, 'w');
let count = 0;
for (let bytes = writeSync(descriptor, isJson ? '{ "hosts": {\n' : ''); bytes < megabytes * 1e6; count++) {
  const host = `"host-${count}.example.com"`;
  bytes += writeSync(
    descriptor,
    isJson ? `"h${count}": { "name": ${host}, "port": 80 },\n` : `HOST_${count}=${host} # note\n`,
  );
}
writeSync(descriptor, isJson ? `}, "last": ${count} }` : `APP_LAST=${count}`);
closeSync(descriptor);

const schema = object({ hosts: object(object({ name: string(), port: number() }), true), last: number() });
const before = process.memoryUsage.rss();
const start = performance.now();
const config = loadConfig(schema, { [isJson ? 'files' : 'envFiles']: [file], envPrefix: 'APP', env: {} });
const milliseconds = performance.now() - start;
const mebibytes = (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;
rmSync(folder, { recursive: true });
strictEqual(config.last, count);
console.log(JSON.stringify({ milliseconds, mebibytes }));
