// What `extend()` makes of an object and a shape, or of two objects.
import { areEqual } from '../helpers/equality';
import { hasOwn, keysOf, readKey } from '../helpers/values';
import { renderKey, renderPath } from '../report/render';
import { descendants, hasTransform, isSection, messagesOf, type Section } from '../rules/parts';
import { tryResolveLazy } from '../rules/resolve';
import { withDeepPolicy } from '../rules/rewrite';
import type { Modifiers, ObjectRule, Path, Rule } from '../rules/rule';
import { assertArgument, isSchema, refuseCall, shapeOf } from './arguments';
import { derive } from './chain';
import { mapShape, sectionIn, sectionOf, shapeIn } from './object';
import type { Shape, Typed } from './types';
import { ruleIn } from './verbs';

const WHERE = 'extend()';

/** These say something about the added object as one value, which it no longer is. */
const refuseWhatIsLost = (rule: Rule, path: Path): void => {
  const lost =
    (hasTransform(rule) && 'transform') ||
    (rule.shorthands && 'withShorthand') ||
    (rule.default && !areEqual(rule.default.value, {}) && 'withDefault') ||
    (rule.keywords && 'withJSONSchema') ||
    (rule.env && 'withEnv') ||
    (rule.oldKeys && 'renamedFrom');
  if (lost) {
    const owner = path.length ? renderPath(path) : 'object';
    refuseCall(WHERE, `the added ${owner}'s ${lost}() cannot be carried over; call it on the result`);
  }
};

/** What an object said of all its keys, as each of them has to say it now. */
const inheritedBy = (field: Rule, rule: Rule): Modifiers => {
  const own = tryResolveLazy(field);
  return {
    ...(rule.secret && { secret: rule.secret }),
    ...(rule.public && { public: rule.public }),
    ...(rule.hint && { hint: own.hint ?? rule.hint }),
    ...(rule.deprecated !== undefined && { deprecated: own.deprecated ?? rule.deprecated }),
    ...(rule.deepMessages && { deepMessages: [...rule.deepMessages, ...(field.deepMessages ?? [])] }),
  };
};

/** The schema of a key, with what a deep `strict` or `strip` of its object says of it. */
const underPolicy = (schema: Typed, { unknownKeysBelow }: ObjectRule): Typed =>
  unknownKeysBelow ? derive(schema, withDeepPolicy(ruleIn(schema), unknownKeysBelow)) : schema;

/** The rules and the keys that an added object brings to the shape of the first. `path` leads to both. */
const partsOfAdded = (schema: Typed, first: Section, firstShape: Shape, path: Path): [Partial<ObjectRule>, Shape] => {
  const rule = tryResolveLazy(ruleIn(schema));
  assertArgument(isSection(rule), WHERE, 'an object with a shape', rule.kind);
  refuseWhatIsLost(rule, path);
  const fields = mapShape(shapeIn(schema), (field, key) => {
    const shared = readKey(firstShape, key) as Typed | undefined;
    const isSame = shared && ruleIn(shared) === ruleIn(field);
    const inherited = inheritedBy(ruleIn(field), rule);
    const own = isSame ? field : underPolicy(field, rule);
    const added = keysOf(inherited).length ? derive(own, inherited) : own;
    if (!shared || isSame) return added;
    if (![shared, field].every((one) => isSection(tryResolveLazy(ruleIn(one))))) {
      refuseCall(
        WHERE,
        `both objects declare ${renderPath([...path, key])}; use one schema in both, or replace a key on purpose with extend({ key })`,
      );
    }
    return extended(underPolicy(shared, first), added, [...path, key]);
  });
  // Its own message was for the issues at the object, so the rules that report there take it along.
  const [message] = messagesOf(rule, true);
  const worded = <T extends { message?: unknown }>(one: T): T => (message && !one.message ? { ...one, message } : one);
  const carried = {
    ...rule,
    steps: (rule.steps ?? []).map(worded),
    keyRules: (rule.keyRules ?? []).map((one) => (one.when || one.step ? one : worded(one))),
    rest: rule.rest && { ...rule.rest, ...inheritedBy(rule.rest, rule) },
  };
  return [carried, fields];
};

/** Two plugins may both be built on one base, whose rules must not run twice. An empty list is left out. */
const joined = <T>(some: readonly T[] = [], others: readonly T[] = []): T[] | undefined =>
  some.length || others.length ? [...new Set([...some, ...others])] : undefined;

/** The schema that replaces another, with the secrets of that one. */
const keepingSecrets = (schema: Typed, replaced: Rule | undefined): Typed => {
  const rule = tryResolveLazy(ruleIn(schema));
  if (!replaced || rule.public || !descendants(replaced).some((part) => part.secret)) return schema;
  const old = tryResolveLazy(replaced);
  if (old.secret || !isSection(old) || !isSection(rule)) return derive(schema, { secret: true });
  return sectionOf(rule, replacing(old, shapeIn(schema)), WHERE);
};

const replacing = (section: Section, schemas: Shape): Shape =>
  mapShape(schemas, (schema, key) => keepingSecrets(schema, section.shape.get(key)));

export const extended = (schema: Typed, more: Typed | Shape, path: Path = []): never => {
  const rule = sectionIn(schema);
  const shape = shapeIn(schema);
  const isWhole = isSchema(more);
  if (!isWhole) shapeOf(more, WHERE);
  const [added, schemas] = isWhole
    ? partsOfAdded(more as Typed, rule, shape, path)
    : [{}, replacing(rule, more as Shape)];

  const replaced = keysOf(schemas).filter(
    (key) => !isWhole && hasOwn(shape, key) && shape[key] !== (more as Shape)[key],
  );
  if (rule.steps && replaced.length) {
    refuseCall(
      WHERE,
      `the object's refine or check may read ${renderKey(replaced[0])}, which this replaces; add it afterwards`,
    );
  }
  const kept = rule.derivations?.filter((derivation) => isWhole || !hasOwn(schemas, derivation.key));
  // Defaults are derived in order, so one that reads an added key must come after those of the added object.
  const readsAdded = kept?.some((derivation) => derivation.from.some((key) => hasOwn(schemas, key)));
  const { unknownKeys, rest, preset } =
    added.rest || (added.unknownKeys && rule.unknownKeys !== 'strict') ? added : rule;
  const changes = {
    unknownKeys,
    rest,
    preset,
    // A section that may be left out must still give the added keys their defaults.
    default: rule.default ?? (path.length && rule.optional ? added.default : undefined),
    steps: joined(rule.steps, added.steps),
    keyRules: joined(rule.keyRules, added.keyRules),
    derivations: readsAdded ? joined(added.derivations, kept) : joined(kept, added.derivations),
  };
  return sectionOf({ ...rule, ...changes } as ObjectRule, { ...shape, ...schemas }, WHERE);
};
