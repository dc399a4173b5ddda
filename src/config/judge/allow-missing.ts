// `allowMissing`: a required setting that is absent leaves a placeholder, which throws only when it is read.
import { fallBack } from '../../evaluate/fallbacks';
import { FAILED, type ErrorRecovery, type Failure } from '../../evaluate/run';
import { copyKeys } from '../../helpers/copy';
import { pathKey } from '../../helpers/groups';
import { isArray, isReference, keysOf, readKey, writeKey, type Fields, type Key } from '../../helpers/values';
import { isProblem, type Finding } from '../../report/issue';
import type { Rule } from '../../rules/rule';
import { hideCredentialsInPath, placeAt, placeOf } from '../../secrecy';
import { isPlaceholder, mayHoldPlaceholders, Placeholder, placeholderIn, withOnlyKey } from '../layers/placeholder';
import { ANYTHING } from '../layers/sentinel-checks';
import { countedPaths, placeToFix } from './place-to-fix';
import { trace } from './traces';

/** Puts a placeholder at the first absent key of a path. The objects on the way may be the caller's, so they are copied. */
function putPlaceholder(holder: Fields, [key, ...rest]: readonly Key[], placeholder: Placeholder): void {
  const inner = readKey(holder, key!);
  if (inner === undefined) {
    writeKey(holder, key!, placeholder);
  } else if (rest.length && isReference(inner) && !isPlaceholder(inner)) {
    const copy = isArray(inner) ? ([...inner] as unknown as Fields) : copyKeys(inner);
    writeKey(holder, key!, copy);
    putPlaceholder(copy, rest, placeholder);
  }
}

function excuse(finding: Finding): void {
  finding.level = 'trace';
  finding.isExcused = true;
}

/** In a union, only the selected branch decides whether the key is secret. Another branch may call the same key secret. */
function isMarked(root: Rule, finding: Finding): boolean {
  const { path } = placeToFix(finding);
  const places = countedPaths(finding)?.map((one) => placeAt(root, one)) ?? [
    path.length > finding.path.length
      ? placeAt(root, path)
      : placeOf([finding.rule], path, placeAt(root, path.slice(0, -1))),
  ];
  return places.some(({ secrecy }) => secrecy === 'certain');
}

/** `allowMissing: 'secrets'`. Only the whole path tells what is marked, so all is excused first, and the rest taken back. */
export function excuseOnlySecrets(root: Rule, findings: readonly Finding[]): void {
  for (const finding of findings) {
    if (!(finding.isExcused ?? finding.fallback?.isAllowed) || isMarked(root, finding)) continue;
    finding.level = 'problem';
    delete finding.fallback;
  }
}

export function allowingPlaceholders(sectionDefaultFor: (failure: Failure) => unknown): Required<ErrorRecovery> {
  let hasPlaceholders = false;
  return {
    recover(failure, run) {
      const problems = run.findings.slice(failure.from).filter(isProblem);
      const [first] = problems;
      if (!first || !problems.every((one) => placeToFix(one).isAbsent)) return FAILED;
      // A missing secret file or an unset reference counts as absent, so the setting's default applies if it has one.
      const isUnavailable = first.detail.kind === 'failedSource' && !first.path.length;
      const output = isUnavailable ? fallBack(failure, run, sectionDefaultFor(failure)) : FAILED;
      if (output !== FAILED) {
        first.fallback!.isAllowed = true;
        return output;
      }
      for (const problem of problems) excuse(problem);
      hasPlaceholders = true;
      return new Placeholder(first);
    },
    tolerates(finding, output) {
      if (finding.code !== 'missing') return false;
      excuse(finding);
      hasPlaceholders = true;
      // `requires` names one key, and `atLeastOne` is about its whole object.
      const { detail } = finding;
      const isOneOfSeveral = detail.kind === 'count';
      const paths = isOneOfSeveral ? detail.keyRule.paths : [finding.path as Key[]];
      for (const path of paths) putPlaceholder(output as Fields, path, new Placeholder(finding, isOneOfSeveral));
      return true;
    },
    placeholderIn(output, run) {
      const placeholder = hasPlaceholders ? placeholderIn(output) : undefined;
      if (placeholder) trace(run, ANYTHING, undefined, { kind: 'callbackSkipped' });
      return placeholder;
    },
    isPlaceholder,
    withOnlyKey,
  };
}

/** The paths whose own checks did not all run, since they might have needed an absent value. */
export function uncheckedPaths(findings: readonly Finding[]): PropertyKey[][] {
  const paths = findings.filter(({ detail }) => detail.kind === 'callbackSkipped').map(({ path }) => path);
  return [...new Map(paths.map((path) => [pathKey(path), hideCredentialsInPath(path)])).values()];
}

/** It is not enumerable, so printing and spreading pass over it. */
function definePlaceholder(holder: object, key: PropertyKey, error: () => Error): void {
  const get = (): never => {
    throw error();
  };
  Object.defineProperty(holder, key, { get, enumerable: false, configurable: true });
}

/** `console.log` and `await` read these keys of any object, so reading them must not throw. */
const PROBED_KEYS = ['then', 'toJSON', 'constructor', 'href', 'inspect'];

/** Replaces each placeholder with a property that throws. A list cannot skip an item, so one with a placeholder is absent whole. */
export function sealPlaceholders(output: unknown, errorFor: (finding: Finding) => Error): unknown {
  const seen = new Set<unknown>();
  function seal(value: unknown): Placeholder | undefined {
    if (isPlaceholder(value)) return value;
    if (!mayHoldPlaceholders(value) || seen.has(value)) return undefined;
    seen.add(value);
    if (isArray(value)) return value.map(seal).find(Boolean);
    for (const key of keysOf(value)) {
      const placeholder = seal(value[key]);
      if (placeholder?.isSilent) delete value[key];
      else if (placeholder) definePlaceholder(value, key, () => errorFor(placeholder.finding!));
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
        throw errorFor(whole.finding!);
      },
    },
  );
}
