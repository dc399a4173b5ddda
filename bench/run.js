// Runs every measurement, and writes the tables and the chart of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { AWAITERS, LIST_LENGTHS } from './awaited.js';
import { chart } from './chart.js';
import { bundleSize, coldStart, PROGRAMS } from './cold-start.js';
import { MODES, ranking, timeScenario } from './contenders.js';
import { REPORTERS } from './everyday-mistakes.js';
import { TASKS } from './growth.js';
import { instantiations } from './instantiations.js';
import { LOADERS, loaderStart } from './loader-start.js';
import { SCENARIOS, SPARSE_OPTIONS, WORKLOADS } from './models.js';
import { rounded, table, writeSections } from './page.js';
import { LOADERS as REPEATED_LOADERS } from './repeated-load.js';
import { typical, typicalTimes } from './turns.js';
import { CALLS } from './verbs.js';

const FILE_ROUNDS = 5;
const COLD_STARTS = 31;
const ENGINE = process.versions.bun ? `Bun ${process.versions.bun}` : `Node ${process.versions.node}`;

const path = (name) => join(import.meta.dirname, name);
const run = (...args) => JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname }));

const results = {};
for (const scenario of [...Object.keys(SCENARIOS), 'sparse']) results[scenario] = await timeScenario(scenario);

function ratioCell(entrants, mode, workload) {
  const { ours, peers, ratioOf } = ranking(entrants, mode, workload);
  return `${ratioOf(ours).toFixed(2)} (${peers[0].library})`;
}

/** A row for each workload. Its columns are our time with one schema, and the ratio in each scenario. */
function ratioTable(mode) {
  const timeOf = (entrants, workload) => rounded(ranking(entrants, mode, workload).ours.times[workload]);
  const rows = Object.entries(WORKLOADS).map(([workload, { title }]) => [
    title,
    timeOf(results.one, workload),
    ...Object.keys(SCENARIOS).map((scenario) => ratioCell(results[scenario], mode, workload)),
  ]);
  const sparse = Object.entries(SPARSE_OPTIONS.workloads).map(([workload, { title }]) => [
    title,
    timeOf(results.sparse, workload),
    '–',
    ratioCell(results.sparse, mode, workload),
    '–',
  ]);
  return table(
    ['Workload', 'Nanoseconds', ...Object.values(SCENARIOS).map(({ title }) => title)],
    [...rows, ...sparse],
  );
}

const [ourCalls, zodsCalls] = await typicalTimes(
  ['propshape', 'zod'].map((name) => ({ script: 'verbs.js', args: [name] })),
);
const verbRows = Object.keys(CALLS.propshape).map((verb) => [
  verb,
  ...['small', 'large'].flatMap((size) => {
    const [ours, zods] = [ourCalls, zodsCalls].map((times) => times[`${verb} ${size}`]);
    return [rounded(ours), zods ? (ours / zods).toFixed(2) : '–'];
  }),
]);

const libraries = Object.keys(PROGRAMS);
/** The typical time of each name, from fresh processes that take turns. */
function typicalStarts(names, time) {
  const rounds = Array.from({ length: COLD_STARTS }, () => names.map(time));
  return Object.fromEntries(names.map((name, index) => [name, typical(rounds.map((round) => round[index]))]));
}
const starts = typicalStarts(libraries, coldStart);
const loaderStarts = typicalStarts(Object.keys(LOADERS), loaderStart);
const { propshape: _ours, ...rivalStarts } = loaderStarts;
const loaderRow = ([name, time]) => [name, rounded(time), (time / Math.min(...Object.values(rivalStarts))).toFixed(2)];

/** A row for each name that a script times: its time, and the ratio to a peer's. */
async function rowsOfScript(script, names, peer, ...args) {
  const times = await typicalTimes(names.map((name) => ({ script, args: [name, ...args] })));
  const timeOf = (name) => times[names.indexOf(name)].time;
  return names.map((name) => [name, rounded(timeOf(name)), (timeOf(name) / timeOf(peer)).toFixed(2)]);
}

const awaitedRows = [];
for (const length of LIST_LENGTHS) {
  const rows = await rowsOfScript('awaited.js', Object.keys(AWAITERS), 'zod', String(length));
  awaitedRows.push(...rows.map(([name, ...figures]) => [name, rounded(length), ...figures]));
}

function fileRow([format, megabytes]) {
  const ways = format === 'json' ? ['load', 'parse'] : ['load'];
  const rounds = Array.from({ length: FILE_ROUNDS }, () =>
    ways.map((way) => run('large-files.js', format, megabytes, way)),
  );
  const least = (way, key) => Math.min(...rounds.map((round) => round[way][key]));
  const ratio = ways[1] ? (least(0, 'milliseconds') / least(1, 'milliseconds')).toFixed(2) : '–';
  return [`${megabytes} MB .${format}`, rounded(least(0, 'milliseconds')), ratio, rounded(least(0, 'mebibytes'))];
}

function growthRow([name, [size]]) {
  const [small, large] = [size, 10 * size].map((one) => run('growth.js', name, one));
  return [name, rounded(size), rounded(small), (large / small).toFixed(1)];
}

const versionOf = (library) =>
  JSON.parse(readFileSync(path(`node_modules/${PROGRAMS[library][1].replace('/value', '')}/package.json`), 'utf8'))
    .version;

const sections = {
  ...Object.fromEntries(Object.keys(MODES).map((mode) => [mode, ratioTable(mode)])),
  verbs: table(['Call', '5 keys, ns', 'Ratio to zod', '500 keys, ns', 'Ratio to zod'], verbRows),
  costs: table(
    ['Library', 'Cold start, ms', 'Ratio to valibot', 'Bundle, bytes', 'Type instantiations'],
    libraries.map((library) => [
      `${library} ${versionOf(library)}`,
      rounded(starts[library]),
      (starts[library] / starts.valibot).toFixed(2),
      rounded(bundleSize(library)),
      rounded(instantiations(library)),
    ]),
  ),
  loaders: table(['Loader', 'Start, ms', 'Ratio to the fastest rival'], Object.entries(loaderStarts).map(loaderRow)),
  repeated: table(
    ['Loader', 'One load, µs', 'Ratio to envalid'],
    await rowsOfScript('repeated-load.js', Object.keys(REPEATED_LOADERS), 'envalid'),
  ),
  mistakes: table(
    ['Everyday mistakes', 'Nanoseconds', 'Ratio to valibot'],
    await rowsOfScript('everyday-mistakes.js', Object.keys(REPORTERS), 'valibot'),
  ),
  awaited: table(['Asynchronous checks', 'Items', 'Microseconds', 'Ratio to zod'], awaitedRows),
  files: table(
    ['File', 'Time, ms', 'Ratio to JSON.parse with parse', 'Added peak memory, MiB'],
    [
      ['json', 1],
      ['json', 3],
      ['json', 10],
      ['jsonc', 1],
      ['yaml', 1],
      ['toml', 1],
      ['env', 1],
    ].map(fileRow),
  ),
  growth: table(['Input', 'Size', 'Time, ms', 'Ratio at ten times the size'], Object.entries(TASKS).map(growthRow)),
  machine: `${ENGINE} on ${process.platform} ${process.arch}, ${cpus().length} cores of ${cpus()[0].model.trim()}.`,
};

writeSections(sections);

function panelOf([workload, { title }]) {
  const { ours, peers, ratioOf } = ranking(results.one, 'default', workload);
  return {
    title,
    bars: [ours, ...peers].map((one) => [one.library, ratioOf(one)]).sort((one, other) => one[1] - other[1]),
  };
}

const panels = Object.entries(WORKLOADS).map(panelOf);
const half = Math.ceil(panels.length / 2);
writeFileSync(path('../docs/performance.svg'), chart([panels.slice(0, half), panels.slice(half)]));
