// Loads one generated file in this process: node large-files.js FORMAT MEGABYTES load|parse. Prints time and memory.
import { strictEqual } from 'node:assert';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { number, object, string } from 'propshape';
import { loadConfig } from 'propshape/config';

const inJson = (key, host) => `"${key}": { "name": ${host}, "port": 80 }`;

/** The start of a file, one of its entries, and its end. */
const FORMATS = {
  json: [
    '{ "hosts": {\n"first": { "name": "", "port": 0 }',
    (key, host) => `,\n${inJson(key, host)}`,
    (count) => `}, "last": ${count} }`,
  ],
  jsonc: ['{ "hosts": { // note\n', (key, host) => `${inJson(key, host)},\n`, (count) => `}, "last": ${count} }`],
  yaml: ['hosts:\n', (key, host) => `  ${key}:\n    name: ${host}\n    port: 80\n`, (count) => `last: ${count}`],
  toml: ['', (key, host) => `hosts.${key} = { name = ${host}, port = 80 }\n`, (count) => `last = ${count}`],
  env: ['', (key, host) => `HOST_${key}=${host} # note\n`, (count) => `APP_LAST=${count}`],
};

const [format, megabytes, way] = process.argv.slice(2);
const [head, entry, tail] = FORMATS[format];
const folder = mkdtempSync(join(tmpdir(), 'propshape-bench-'));
const file = join(folder, `large.${format}`);

// Written piece by piece, so that making the file does not raise the peak that is measured.
const descriptor = openSync(file, 'w');
let count = 0;
for (let bytes = writeSync(descriptor, head); bytes < megabytes * 1e6; count++) {
  bytes += writeSync(descriptor, entry(`h${count}`, `"host-${count}.example.com"`));
}
writeSync(descriptor, tail(count));
closeSync(descriptor);

const schema = object({ hosts: object(object({ name: string(), port: number() }), true), last: number() });
const before = process.memoryUsage.rss();
const start = performance.now();
const config =
  way === 'parse'
    ? schema.parse(JSON.parse(readFileSync(file, 'utf8')))
    : loadConfig(schema, { [format === 'env' ? 'envFiles' : 'files']: [file], envPrefix: 'APP', env: {} });
const milliseconds = performance.now() - start;
const mebibytes = (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20;
rmSync(folder, { recursive: true });
strictEqual(config.last, count);
console.log(JSON.stringify({ milliseconds, mebibytes }));
