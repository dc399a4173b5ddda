// `allowMissing`: a required setting that is absent leaves a gap, which throws only when it is read.
import { FAILED, type Lenience, type Run } from '../../evaluate/run';
import { hasOwn, isArray, isPlainObject, isReference, keysOf, type Fields } from '../../helpers/values';
import type { Finding } from '../../report/issue';
import { placeToFix } from './place-to-fix';

/** Stands in an output for what is missing. */
class Gap {
  constructor(readonly finding: Finding) {}
}

const isContainer = (value: unknown): value is Fields => isPlainObject(value) || isArray(value);

export function allowingGaps(): Required<Lenience> {
  let hasGaps = false;
  return {
    recover(_plan, from: number, run: Run) {
      const problems = run.findings.slice(from).filter(({ level }) => level === 'problem');
      if (!problems.length || !problems.every((one) => placeToFix(one).isAbsent)) return FAILED;
      for (const problem of problems) problem.level = 'note';
      hasGaps = true;
      return new Gap(problems[0]!);
    },
    forgives(finding) {
      if (finding.code === 'missing') finding.level = 'note';
      return finding.code === 'missing';
    },
    gapIn(output) {
      const parts = new Set(hasGaps ? [output] : []);
      for (const part of parts) {
        if (part instanceof Gap) return part;
        if (isContainer(part)) for (const key of keysOf(part)) parts.add(part[key]);
      }
      return undefined;
    },
  };
}

/** It is not enumerable, so printing and spreading pass over it. */
function defineGap(holder: object, key: PropertyKey, error: () => Error): void {
  const get = (): never => {
    throw error();
  };
  Object.defineProperty(holder, key, { get, enumerable: false, configurable: true });
}

/** For a setting that is missing, though no gap stands for it: one that a rule requires, or that an unset reference gives. */
export function leaveGapAt(output: unknown, path: readonly PropertyKey[], error: () => Error): void {
  const ownValue = (holder: unknown, key: PropertyKey): unknown =>
    isReference(holder) ? Object.getOwnPropertyDescriptor(holder, key)?.value : undefined;
  const holder = path.slice(0, -1).reduce(ownValue, output);
  const key = path[path.length - 1];
  if (key !== undefined && isPlainObject(holder) && !hasOwn(holder, key as string)) defineGap(holder, key, error);
}

/** Printing and awaiting ask for these. */
const PROBED_KEYS = ['then', 'toJSON', 'constructor', 'href', 'inspect'];

/** Replaces each gap with a property that throws. A list cannot skip an item, so one with a gap is absent whole. */
export function sealGaps(output: unknown, errorFor: (finding: Finding) => Error): unknown {
  const seen = new Set<unknown>();
  function seal(value: unknown): Gap | undefined {
    if (value instanceof Gap) return value;
    if (!isContainer(value) || seen.size === seen.add(value).size) return undefined;
    if (isArray(value)) return value.map(seal).find(Boolean);
    for (const key of keysOf(value)) {
      const gap = seal(value[key]);
      if (gap) defineGap(value, key, () => errorFor(gap.finding));
    }
    return undefined;
  }

  const whole = seal(output);
  if (!whole) return output;
  return new Proxy(
    {},
    {
      get(target, key) {
        if (typeof key === 'symbol' || key in target || PROBED_KEYS.includes(key)) return Reflect.get(target, key);
        throw errorFor(whole.finding);
      },
    },
  );
}
