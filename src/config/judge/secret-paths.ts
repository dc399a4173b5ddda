// The paths whose values came from a secret file or a secret variable, and so are secret whatever their names.
import { isReference, listsKey, readKey, type Key } from '../../helpers/values';
import { noteSecretSource, noteSecretValue, WHOLE } from '../../redact/secret-sources';
import type { Finding } from '../../report/issue';
import type { Rule } from '../../rules/rule';
import { placeOf, placeUnder, transforms, type Place } from '../../secrecy';
import { walk, type Merged } from '../layers/merged';

/** A tree of keys. A path that ends at a node marked `isSecret` is secret, with all under it. */
export interface SecretPaths {
  isSecret?: true;
  /** What the source gave there. */
  given?: unknown;
  inner: Map<PropertyKey, SecretPaths>;
}

function add(tree: SecretPaths, path: readonly PropertyKey[], given?: unknown): void {
  let node = tree;
  for (const key of path) {
    if (!node.inner.has(key)) node.inner.set(key, { inner: new Map() });
    node = node.inner.get(key)!;
  }
  node.isSecret = true;
  node.given ??= given;
}

function nodeAt(tree: SecretPaths, path: readonly PropertyKey[]): SecretPaths | undefined {
  return path.reduce<SecretPaths | undefined>((node, key) => (node?.isSecret ? node : node?.inner.get(key)), tree);
}

export const isSecretAt = (tree: SecretPaths, path: readonly PropertyKey[]): boolean => !!nodeAt(tree, path)?.isSecret;

export function holdsSecretAt(tree: SecretPaths, path: readonly PropertyKey[]): boolean {
  const node = nodeAt(tree, path);
  return !!node && (!!node.isSecret || node.inner.size > 0);
}

export function secretPathsIn(merged: Merged): SecretPaths {
  const tree: SecretPaths = { inner: new Map() };
  walk(merged, ({ entries, value }, path) => {
    if (entries.some(({ secret, at }) => secret && !at.length)) add(tree, path, value);
  });
  return tree;
}

/** A default that is derived from such a value is secret too. */
function addDerivedSecrets(tree: SecretPaths, findings: readonly Finding[]): void {
  for (const { path, rule, about, detail } of findings) {
    // A derived default that was made is recorded with the keys that it read. If its function threw, only the rule
    // knows those keys.
    const sources =
      detail.kind === 'defaultTaken' ? detail.from : [...((about === 'default' && rule.derivedFrom?.keys()) || [])];
    const isSecretSibling = (key: PropertyKey): boolean => holdsSecretAt(tree, [...path.slice(0, -1), key]);
    if (sources.some(isSecretSibling)) add(tree, path);
  }
}

/**
 * Whether the message would quote a secret at another path, as `is required when mode is "x"` does if `mode` came from
 * a store.
 */
function quotesSecret(tree: SecretPaths, { path, detail }: Finding): boolean {
  if (detail.kind === 'unknownTag') return isSecretAt(tree, [...path, detail.tag.key]);
  if (detail.kind !== 'required' && detail.kind !== 'requirementMet') return false;
  // The object with the condition is one of those above the required key.
  const holders = path.map((_key, depth) => path.slice(0, depth));
  return detail.keyRule.when!.some((part) => holders.some((holder) => isSecretAt(tree, [...holder, ...part.path])));
}

/** The secrets under a node, as their sources gave them and as they stand in some values of its place. */
export function secretsIn(node: SecretPaths | undefined, values: readonly unknown[]): unknown[] {
  if (node?.isSecret) return [node.given, ...values];
  return [...(node?.inner ?? [])].flatMap(([key, inner]) =>
    secretsIn(
      inner,
      values.map((value) => (isReference(value) ? Object.getOwnPropertyDescriptor(value, key)?.value : undefined)),
    ),
  );
}

/** Tells each finding what is secret by its source, which the evaluator cannot know. */
export function addSourceSecrets(tree: SecretPaths, findings: readonly Finding[]): void {
  addDerivedSecrets(tree, findings);
  for (const finding of findings) {
    const { path, detail, fallback } = finding;
    const above = (keys = 0): PropertyKey[] => path.slice(0, path.length - keys);
    if (isSecretAt(tree, path) || quotesSecret(tree, finding)) finding.secrecy = 'certain';
    if (detail.kind === 'callback') {
      const { call } = detail;
      const node = nodeAt(tree, above(detail.keysBelow));
      if (node?.isSecret) detail.messageOrError = undefined;
      else call.secrets ??= secretsIn(node, [call.input, call.subject]);
    }
    if (fallback) fallback.discardsSecret = holdsSecretAt(tree, above(fallback.keysAbove));
  }
}

/**
 * Tells `redact` which keys of a value came from a secret source. Pass the rule if the value is an output. A transform
 * may have moved the secret anywhere in its result, so all of that result is then noted.
 */
export function noteSecretsIn(value: unknown, tree: SecretPaths, rule?: Rule): void {
  if (rule && transforms(placeOf([rule]))) noteSecretSource(rule, WHOLE);
  (function note(holder: unknown, node: SecretPaths, place: Place): void {
    if (!isReference(holder) || !node.inner.size) return;
    if (transforms(place)) noteSecretSource(holder, WHOLE);
    for (const [key, inner] of node.inner) {
      const under = placeUnder(place, key);
      if (inner.isSecret || transforms(under)) {
        noteSecretSource(holder, key);
        if (rule && listsKey(holder, key)) noteSecretValue(rule, under.path, holder[key as Key]);
      }
      if (listsKey(holder, key)) note(readKey(holder, key as string), inner, under);
    }
  })(value, tree, placeOf(rule ? [rule] : []));
}
