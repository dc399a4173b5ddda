// Times one library in this process, in nanoseconds. Its arguments are LIBRARY SCENARIO [generates].
import { deepStrictEqual, strictEqual } from 'node:assert';
import { caseOf } from './inputs.js';
import { SCENARIOS, SPARSE_OPTIONS, WORKLOADS } from './models.js';
import { offerSamples } from './turns.js';

const [library, scenario, generates] = process.argv.slice(2);
const adapter = (await import(`./libraries/${library}.js`)).default(!!generates);
const { models, items, inputs = 200, workloads = WORKLOADS } = { ...SCENARIOS, sparse: SPARSE_OPTIONS }[scenario];
// With no policy, a schema prints its first warnings of unknown keys.
console.warn = () => {};
const [WARM_UP_MS, SAMPLE_MS] = [150, 30];

function prepare({ model, task, orders }) {
  const all = models(model);
  const subjects = adapter[task] ? all.map(adapter[task]) : [];
  // With fewer lists, the processor learns their sequence of tags by heart.
  const cases = Array.from({ length: model.item ? 50000 / items : inputs }, (_, index) => {
    const { json, answer, invalid } = caseOf(all[index % all.length], task, items, orders);
    return { run: subjects[index % all.length], input: JSON.parse(json), json, answer, invalid };
  });
  return adapter[task] && cases;
}

function verify(cases, task) {
  for (const { run, input, json, answer, invalid } of cases) {
    const result = run(input);
    if (task === 'messages') strictEqual(result.filter((text) => typeof text === 'string').length, answer);
    else deepStrictEqual(result, answer);
    strictEqual(JSON.stringify(input), json);
    if (invalid) strictEqual(run(JSON.parse(invalid)), false);
  }
}

/** Results are stored, so that the engine cannot skip making them. */
const results = Array(inputs).fill();

function nanosecondsPerCall(cases, milliseconds) {
  const start = performance.now();
  let calls = 0;
  do {
    for (let index = 0; index < cases.length; index++) results[index] = cases[index].run(cases[index].input);
    calls += cases.length;
  } while (performance.now() - start < milliseconds);
  return ((performance.now() - start) * 1e6) / calls;
}

const prepared = Object.entries(workloads)
  .map(([name, workload]) => ({ name, task: workload.task, cases: prepare(workload) }))
  .filter(({ cases }) => cases);

// All workloads run before any is timed: in a real program, shared code has seen more than one schema.
for (const { cases, task } of prepared) {
  verify(cases, task);
  nanosecondsPerCall(cases, WARM_UP_MS);
}
offerSamples(
  prepared.map(({ name }) => name),
  (workload) => nanosecondsPerCall(prepared.find(({ name }) => name === workload).cases, SAMPLE_MS),
);
process.on('disconnect', () => prepared.forEach(({ cases, task }) => verify(cases, task)));
