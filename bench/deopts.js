// Fails if V8 throws away one function's optimised code again and again, which can make it five times as slow.
// That is a count, so a busy machine does not change it.
import { execFileSync } from 'node:child_process';
import { SCENARIOS } from './models.js';

/** Each new kind of input may cost a function its code once, in each of V8's two optimising compilers. */
const MAX_DEOPTS = 8;

const PROGRAMS = [
  ...[...Object.keys(SCENARIOS), 'sparse'].flatMap((scenario) => [
    ['measure.js', 'propshape', scenario],
    ['measure.js', 'propshape', scenario, 'generates'],
  ]),
  ['everyday-mistakes.js', 'propshape'],
  ['repeated-load.js', 'loadConfig'],
  ['unusual-object.js'],
];

/** All closures of one function have the same `sfi`, the address of what they share. */
const BAILOUT = /^\[bailout .*?reason: (.*?)\): begin.*?<JSFunction (\S*) ?\(sfi = (\w+)\)/gm;

/** The loops that time a workload, and the maker of its inputs. */
const OF_THE_BENCHMARK = /PerCall$|^valueOf$/;

function mostDeoptimised(program) {
  const options = { cwd: import.meta.dirname, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const counts = new Map();
  for (const [, reason, name, sfi] of execFileSync(process.execPath, ['--trace-deopt', ...program], options).matchAll(
    BAILOUT,
  )) {
    // A line that runs for the first time costs its function's code once, and cannot do so again.
    if (!OF_THE_BENCHMARK.test(name) && !reason.startsWith('Insufficient type feedback')) {
      counts.set(sfi, { name: name || 'a closure', reason, count: (counts.get(sfi)?.count ?? 0) + 1 });
    }
  }
  return [...counts.values()].sort((one, other) => other.count - one.count)[0];
}

if (process.versions.bun) {
  console.log('Only V8 reports its deoptimisations.');
} else {
  const worst = PROGRAMS.map(mostDeoptimised);
  worst.forEach((found, index) => {
    console.log(
      `${PROGRAMS[index].join(' ')}: ${found ? `${found.count} in ${found.name} (${found.reason})` : 'none'}`,
    );
  });
  if (!worst.some(Boolean)) throw new Error("No deoptimisation was found at all, so V8's trace has another form now");
  if (worst.some((found) => found?.count > MAX_DEOPTS)) {
    throw new Error(`A function was deoptimised over ${MAX_DEOPTS} times`);
  }
}
