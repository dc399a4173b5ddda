// A shared machine can halve its speed within a minute. So each library has a process that stays alive, and the
// processes take turns for every short sample: a slow moment then falls on all of them.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { mapValues } from './models.js';

const [ROUNDS, SAMPLES] = [3, 5];

/** In a library's process: `sample(workload)` gives one time, whenever the run asks for one. Alone, it takes a round's samples. */
export function offerSamples(workloads, sample) {
  if (!process.send) {
    for (const workload of workloads) for (let count = 0; count < SAMPLES; count++) sample(workload);
    return;
  }
  process.on('message', async (workload) => process.send(await sample(workload)));
  process.send(workloads);
}

const stopIfFailed = (status) => status && process.exit(status);
const answerOf = async (child) => (await once(child, 'message'))[0];

async function start({ script, args, execArgv = [] }) {
  const child = fork(fileURLToPath(new URL(script, import.meta.url)), args, { execArgv }).on('exit', stopIfFailed);
  return { child, workloads: await answerOf(child) };
}

/** The mean of the middle half. The least time, and even the median, would favour the one that met more fast moments. */
export function typical(times) {
  const quarter = times.length >> 2;
  const middle = times.toSorted((one, other) => one - other).slice(quarter, times.length - quarter);
  return middle.reduce((sum, time) => sum + time) / middle.length;
}

/** For each program, its typical time for each workload that it offers. Each round has fresh processes. */
export async function typicalTimes(programs) {
  const samples = programs.map(() => ({}));
  for (let round = 0; round < ROUNDS; round++) {
    const started = [];
    for (const program of programs) started.push(await start(program));

    for (const workload of new Set(started.flatMap(({ workloads }) => workloads))) {
      for (let sample = 0; sample < SAMPLES; sample++) {
        for (const [index, { child, workloads }] of started.entries()) {
          if (!workloads.includes(workload)) continue;
          child.send(workload);
          (samples[index][workload] ??= []).push(await answerOf(child));
        }
      }
    }

    for (const { child } of started) {
      child.disconnect();
      await once(child, 'exit');
    }
  }
  return samples.map((byWorkload) => mapValues(byWorkload, typical));
}
