// What `extend()` makes of an object and a shape, or of two objects.
import { areEqual } from '../helpers/equality';
import { hasOwn, keysOf } from '../helpers/values';
import { SchemaError } from '../report/errors';
import { renderKey } from '../report/render';
import { hasTransform, isSection, messagesOf } from '../rules/parts';
import { peek } from '../rules/resolve';
import type { Modifiers, ObjectRule, Rule } from '../rules/rule';
import { demand, isSchema, shapeOf } from './arguments';
import { derive } from './chain';
import { sectionIn, sectionOf, shapeIn } from './object';
import type { Shape, Typed } from './types';
import { ruleIn } from './verbs';

const WHERE = 'extend()';

/** These say something about the added object as one value, which it no longer is. */
function refuseWhatIsLost(rule: Rule): void {
  const calls = {
    transform: hasTransform(rule),
    withShorthand: rule.shorthands,
    withDefault: rule.default && !areEqual(rule.default.value, {}),
    withJSONSchema: rule.keywords,
    withEnv: rule.env,
    renamedFrom: rule.oldKeys,
  };
  const [lost] = Object.entries(calls).find(([, isUsed]) => isUsed) ?? [];
  if (lost) {
    throw new SchemaError(`${WHERE}: the added object's ${lost}() cannot be carried over; call it on the result`);
  }
}

/** What an object said of all its keys, as each of them has to say it now. */
function inheritedBy(field: Rule, { secret, public: isPublic, hint, deprecated, deepMessages }: Rule): Modifiers {
  const own = peek(field);
  return {
    ...(secret && { secret }),
    ...(isPublic && { public: isPublic }),
    ...(hint && { hint: own.hint ?? hint }),
    ...(deprecated !== undefined && { deprecated: own.deprecated ?? deprecated }),
    ...(deepMessages && { deepMessages: [...deepMessages, ...(field.deepMessages ?? [])] }),
  };
}

/** The rules and the keys that an added object brings. */
function partsOfAdded(schema: Typed): [Partial<ObjectRule>, Shape] {
  const rule = peek(ruleIn(schema));
  demand(isSection(rule), WHERE, 'an object with a shape', rule.kind);
  refuseWhatIsLost(rule);
  const shape = shapeIn(schema);
  const fields = keysOf(shape).map((key) => {
    const inherited = inheritedBy(ruleIn(shape[key]!), rule);
    return [key, keysOf(inherited).length ? derive(shape[key]!, inherited) : shape[key]];
  });
  // Its own message was for the issues at the object, so the rules that report there take it along.
  const [message] = messagesOf(rule, true);
  const worded = <T extends { message?: unknown }>(one: T): T => (message && !one.message ? { ...one, message } : one);
  const { steps = [], keyRules = [], rest } = rule;
  const carried = {
    ...rule,
    steps: steps.map(worded),
    keyRules: keyRules.map((one) => (one.when || one.step ? one : worded(one))),
    rest: rest && { ...rest, ...inheritedBy(rest, rule) },
  };
  return [carried, Object.fromEntries(fields) as Shape];
}

/** Two plugins may both be built on one base, whose rules must not run twice. An empty list is left out. */
function joined<T>(some: readonly T[] = [], others: readonly T[] = []): T[] | undefined {
  return some.length || others.length ? [...new Set([...some, ...others])] : undefined;
}

export function extended(schema: Typed, more: Typed | Shape): never {
  const [rule, shape] = [sectionIn(schema), shapeIn(schema)];
  const [added, schemas] = isSchema(more) ? partsOfAdded(more as Typed) : [{}, more as Shape];
  shapeOf(schemas, WHERE);

  const replaced = keysOf(schemas).filter((key) => hasOwn(shape, key) && shape[key] !== schemas[key]);
  if (rule.steps && replaced.length) {
    throw new SchemaError(
      `${WHERE}: the object's refine or check may read ${renderKey(replaced[0])}, which this replaces; add it afterwards`,
    );
  }
  const kept = rule.derivations?.filter(({ key }) => !hasOwn(schemas, key));
  // Defaults are derived in order, so one that reads an added key must come after those of the added object.
  const readsAdded = kept?.some(({ from }) => from.some((key) => hasOwn(schemas, key)));
  const { unknownKeys, rest } = added.unknownKeys || added.rest ? added : rule;
  const changes = {
    unknownKeys,
    rest,
    unknownKeysBelow: added.unknownKeysBelow ?? rule.unknownKeysBelow,
    steps: joined(rule.steps, added.steps),
    keyRules: joined(rule.keyRules, added.keyRules),
    derivations: readsAdded ? joined(added.derivations, kept) : joined(kept, added.derivations),
  };
  return sectionOf({ ...rule, ...changes } as ObjectRule, { ...shape, ...schemas }, WHERE);
}
