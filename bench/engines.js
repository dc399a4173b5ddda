// Runs the workloads on each engine whose executable is an argument, and writes the table that compares them.
import { contenders, ranking, timeScenario } from './contenders.js';
import { SCENARIOS, WORKLOADS } from './models.js';
import { table, writeSections } from './page.js';
import { engineName, typicalTimes } from './turns.js';

/** The peers that are the fastest at some workload. The others would only make the run longer. */
const EVALUATING = contenders(false, ['propshape', 'valita', 'valibot', 'zod']);
const GENERATING = contenders(true, ['propshape', 'arktype', 'sury', 'typebox', 'ajv']);

const workloads = Object.keys(WORKLOADS);

function ratioIn(entrants, workload, generates = false) {
  const { ours, ratioOf } = ranking(entrants, generates, workload);
  return ratioOf(ours);
}

const range = (ratios) =>
  [...new Set([Math.min(...ratios), Math.max(...ratios)].map((one) => one.toFixed(2)))].join('–');

async function columnOf(execPath) {
  console.error(engineName(execPath));
  const scenarios = [];
  for (const scenario of Object.keys(SCENARIOS)) scenarios.push(await timeScenario(scenario, EVALUATING, execPath));
  const sparse = await timeScenario('sparse', EVALUATING, execPath);
  const compiled = await timeScenario('one', GENERATING, execPath);
  const [ours, envalid] = await typicalTimes(
    ['loadConfig', 'envalid'].map((name) => ({ script: 'repeated-load.js', args: [name], execPath })),
  );
  return [
    ...workloads.map((workload) => scenarios.map((entrants) => ratioIn(entrants, workload))),
    [ratioIn(sparse, 'sparse')],
    workloads.filter((workload) => workload !== 'messages').map((workload) => ratioIn(compiled, workload, true)),
    [ours.time / envalid.time],
  ].map(range);
}

const engines = process.argv.length > 2 ? process.argv.slice(2) : [process.execPath];
const columns = [];
for (const engine of engines) columns.push(await columnOf(engine));

const titles = [
  ...workloads.map((workload) => WORKLOADS[workload].title),
  'Sparse options',
  '`compile`, valid input',
  'Repeated load, to envalid',
];
writeSections({
  engines: table(
    ['Ratio to the fastest peer', ...engines.map(engineName)],
    titles.map((title, row) => [title, ...columns.map((column) => column[row])]),
  ),
});
