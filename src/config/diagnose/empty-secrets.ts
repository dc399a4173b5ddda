// An empty secret file counts as unset. But it is most often a secret that failed to arrive, and the service must not
// then start with an old value or a default for development.
import { lastOf, pathKey } from '../../helpers/groups';
import { oncePer } from '../../helpers/once';
import { isReference, valueAt } from '../../helpers/values';
import { issueText } from '../../report/errors';
import type { Finding } from '../../report/issue';
import { ownDefault } from '../../rules/defaults';
import { ruleUnder } from '../../rules/parts';
import { isSurelySecret, placeAt } from '../../secrecy';
import { sourceOf } from '../layers/entry';
import { mergedAt, winnerOf, type Merged } from '../layers/merged';
import { isDynamicKey, keyOf, type Segment } from '../names/segments';
import { looseName } from '../names/spelling';
import { sourceIssue, type Context, type EmptySecret } from '../sources/context';

const isBlankValue = (value: unknown): boolean => value == null || (typeof value === 'string' && !value.trim());

type KeyFinder = (holder: object) => Map<string, string>;

/** Of the keys with one loose name, the first counts. */
const keysByLooseName: KeyFinder = (holder) =>
  new Map(
    Object.keys(holder)
      .reverse()
      .map((key) => [looseName(key), key]),
  );

/** The path that the segments lead to, with each member's name as the merged value spells it. */
function pathOf(segments: readonly Segment[], root: Merged, keysIn: KeyFinder): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (const segment of segments) {
    const holder = isDynamicKey(segment) && valueAt(root.value, path);
    const spelled = isReference(holder) ? keysIn(holder).get(looseName(String(keyOf(segment)))) : undefined;
    path.push(spelled ?? keyOf(segment));
  }
  return path;
}

/** For a place that no layer sets: whether the evaluator gives it a default that is not blank itself. */
function takesDefault({ segments, rule, setting }: EmptySecret, path: PropertyKey[], root: Merged): boolean {
  const holder = mergedAt(root, path.slice(0, -1));
  // A union's branch that is not selected has no place in its holder.
  const isDeclared =
    typeof segments[segments.length - 1] === 'string' && (!holder?.rule || !!ruleUnder(holder.rule, lastOf(path)));
  const fallback =
    holder?.value === undefined ? !setting?.conditional && setting?.default : isDeclared && ownDefault(rule);
  return !!fallback && (!!fallback.factory || !isBlankValue(fallback.value));
}

export function reportEmptySecrets(findings: readonly Finding[], context: Context, root: Merged): void {
  const { emptySecrets, catalog, tolerance, issues, warn } = context;
  if (!emptySecrets.length) return;
  const defaulted = findings.filter(({ detail, value }) => detail.kind === 'defaultTaken' && !isBlankValue(value));
  const defaultedPaths = new Set(defaulted.map(({ path }) => pathKey(path)));
  const keysIn = oncePer(keysByLooseName);

  for (const secret of emptySecrets) {
    const path = pathOf(secret.segments, root, keysIn);
    const merged = mergedAt(root, path);
    const winner = merged && winnerOf(merged);
    const isReplaced = winner
      ? winner.rank < secret.layer.rank! && !isBlankValue(merged.value)
      : defaultedPaths.has(pathKey(path)) || takesDefault(secret, path, root);
    if (!isReplaced) continue;
    const used = winner && sourceOf(winner);
    const instead = used ? `the value from ${used}` : 'the default';
    const isRefused = !tolerance.allowMissing && isSurelySecret(placeAt(catalog.rule, path), '');
    const message = `is empty, so ${instead} ${isRefused ? 'would be' : 'is'} used; fill the secret in, or remove it`;
    const issue = sourceIssue({ code: 'missing', message }, path, secret.variable.source);
    if (isRefused) issues.push(issue);
    else warn(issueText(issue));
  }
}
