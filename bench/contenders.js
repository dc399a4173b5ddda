// Who takes part in the workloads, and how they rank.
import { SCENARIOS, SPARSE_OPTIONS } from './models.js';
import { typicalTimes } from './turns.js';

const NO_GENERATION = '--disallow-code-generation-from-strings';

export const contenders = (generates, libraries) =>
  libraries.map((library) => ({
    library,
    generates,
    name: generates && /^(propshape|zod|arktype|typebox)$/.test(library) ? `${library} compiled` : library,
  }));

const isPeer = ({ library }) => library !== 'propshape' && library !== 'by-hand';

/** `execPath` is the engine that runs them, if it is not this one. */
export async function timeScenario(scenario, entrants, execPath) {
  console.error((SCENARIOS[scenario] ?? SPARSE_OPTIONS).title);
  const times = await typicalTimes(
    entrants.map(({ library, generates }) =>
      generates
        ? { script: 'measure.js', args: [library, scenario, 'generates'], execPath }
        : { script: 'measure.js', args: [library, scenario], execArgv: [NO_GENERATION], execPath },
    ),
  );
  return entrants.map((entrant, index) => ({ ...entrant, times: times[index] }));
}

/** Those that can do a workload, fastest first, among the rivals of the evaluator or of `compile`. */
export function ranking(entrants, generates, workload) {
  const rivals = entrants.filter((one) => isPeer(one) && (generates || !one.generates) && one.times[workload]);
  const peers = rivals.sort((one, other) => one.times[workload] - other.times[workload]);
  const ours = entrants.find((one) => one.library === 'propshape' && one.generates === generates);
  return { ours, peers, ratioOf: ({ times }) => times[workload] / peers[0].times[workload] };
}
