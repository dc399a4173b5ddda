// Who takes part in the workloads, and how they rank.
import { SCENARIOS, SPARSE_OPTIONS } from './models.js';
import { typicalTimes } from './turns.js';

const USUAL_PEERS = ['zod', 'valibot', 'valita'];

/** How the libraries are run. Each mode has a table of its own. */
export const MODES = {
  default: { peers: USUAL_PEERS },
  forbidden: { peers: USUAL_PEERS, execArgv: ['--disallow-code-generation-from-strings'] },
  compiled: { peers: ['zod', 'arktype', 'sury', 'typebox', 'ajv'], args: ['generates'] },
};

export async function timeScenario(scenario) {
  console.error((SCENARIOS[scenario] ?? SPARSE_OPTIONS).title);
  const entrants = Object.entries(MODES).flatMap(([mode, { peers }]) =>
    ['propshape', ...peers].map((library) => ({ mode, library })),
  );
  const times = await typicalTimes(
    entrants.map(({ mode, library }) => {
      const { args = [], execArgv } = MODES[mode];
      return { script: 'measure.js', args: [library, scenario, ...args], execArgv };
    }),
  );
  return entrants.map((entrant, index) => ({ ...entrant, times: times[index] }));
}

/** Our entrant in a mode, and the peers that can do a workload, fastest first. With `compile`, every peer is a rival. */
export function ranking(entrants, mode, workload) {
  const isRival = (one) => one.library !== 'propshape' && (mode === 'compiled' || one.mode === mode);
  const rivals = entrants.filter((one) => isRival(one) && one.times[workload]);
  const peers = rivals.sort((one, other) => one.times[workload] - other.times[workload]);
  const ours = entrants.find((one) => one.library === 'propshape' && one.mode === mode);
  return { ours, peers, ratioOf: ({ times }) => times[workload] / peers[0].times[workload] };
}
