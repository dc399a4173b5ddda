// What must hold for every schema, whichever features it combines.
import fc from 'fast-check';
import { array, object } from '../../src';
import { loadConfig } from '../../src/config';
import { isPlainObject, keysOf, readKey } from '../../src/helpers/values';
import { RULE } from '../../src/props/arguments';
import { Chain } from '../../src/props/chain';
import { descendants, hasTransform, isSection, renamesOf, ruleUnder } from '../../src/rules/parts';
import { alternatives, isAbsent, leaves, resolveLazy } from '../../src/rules/resolve';
import { cases, SEEDED } from '../support/arbitraries';
import { expectEqual, PATHS } from '../support/paths';

/** `holds` returns `true` where it had something to check. A law that seldom has proves nothing. */
function law(name, options, holds) {
  test(name, () => {
    let checked = 0;
    const property = fc.property(cases(options), ({ schema, values }) => {
      for (const value of values) if (holds(schema, value)) checked++;
    });
    fc.assert(property, { ...SEEDED, endOnFailure: true });
    expect(checked).toBeGreaterThan(SEEDED.numRuns / 20);
  });
}

/** Each rule that a value or a part of it meets, with that part. */
function* meetings(rule, value) {
  for (const one of alternatives(rule)) {
    yield [one, value];
    for (const key of Array.isArray(value) || isPlainObject(value) ? keysOf(value) : []) {
      if (ruleUnder(one, key)) yield* meetings(ruleUnder(one, key), value[key]);
    }
  }
}

/** The paths of the keys that an output has and its input lacks. A list or a callback's result replaces a value whole. */
function addedKeys(rules, input, output) {
  const isReplaced = rules.flatMap(alternatives).some(hasTransform) || !isPlainObject(input) || !isPlainObject(output);
  const holders = rules.flatMap(leaves);
  return (isReplaced ? [] : keysOf(output)).flatMap((key) => {
    const fields = holders.flatMap((holder) => ruleUnder(holder, key) ?? []);
    const isGiven = (value) =>
      value !== undefined && (value === output[key] || !fields.length || fields.some((one) => !isAbsent(one, value)));
    const names = [key, ...fields.flatMap(({ oldKeys = [] }) => oldKeys)];
    const given = names.map((name) => readKey(input, name)).find(isGiven);
    return given === undefined ? [[key]] : addedKeys(fields, given, output[key]).map((path) => [key, ...path]);
  });
}

/** The value, with one more key in each object that only shapes without `rest()` meet. */
function withStrays(rules, value) {
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const forms = rules.flatMap(leaves);
  if (forms.some((form) => ['any', 'object', 'array'].includes(form.kind) && !form.shape && !form.item)) return value;
  const part = (key) =>
    withStrays(
      forms.flatMap((form) => ruleUnder(form, key) ?? []),
      value[key],
    );
  if (Array.isArray(value)) return value.map((_item, index) => part(index));
  const isOpen = forms.some((form) => form.rest || form.kind === 'record');
  return { ...Object.fromEntries(keysOf(value).map((key) => [key, part(key)])), ...(!isOpen && { stray: 1 }) };
}

describe.each(PATHS)('%s', (_path, via) => {
  law('a patch has only the keys that it was given', {}, (schema, part) => {
    const patch = object({ part: schema }).partial({ deep: true, defaults: false });
    const { success, data } = via(patch).safeParse({ part });
    if (!success) return false;
    expectEqual(addedKeys([patch[RULE]], { part }, data), []);
    expectEqual(addedKeys([patch[RULE]], { part }, patch.valueOrDefault({ part })), []);
    return true;
  });

  law('an output has only declared keys', { json: true }, (schema, value) => {
    const { success, data } = via(schema).safeParse(withStrays([schema[RULE]], value));
    if (success) expect(JSON.stringify(data) ?? '').not.toContain('stray');
    return success && JSON.stringify(withStrays([schema[RULE]], value))?.includes('stray');
  });

  law('a schema with no transform accepts its own output', {}, (schema, value) => {
    // A duration with a unit is converted too, and a shorthand or a default may stand for what counts as absent.
    const converts = (rule) =>
      hasTransform(rule) ||
      rule.unit ||
      rule.isPatch ||
      (rule.shorthands && isAbsent(rule, null)) ||
      (rule.default?.value !== undefined && isAbsent(rule, rule.default.value));
    const { success, data } = via(schema).safeParse(value);
    if (!success || descendants(schema[RULE]).some(converts)) return false;
    expectEqual([data, via(schema).accepts(data)], [data, true]);
    return true;
  });

  law('a union accepts what one of its branches accepts, and nothing else', {}, (schema, whole) => {
    const unions = [...meetings(schema[RULE], whole)].filter(
      ([rule, value]) => rule.branches && !isAbsent(rule, value),
    );
    for (const [{ branches }, value] of unions) {
      const isAccepted = branches.some((branch) => new Chain(branch).accepts(value));
      expectEqual(via(new Chain({ kind: 'union', branches })).accepts(value), isAccepted);
    }
    return unions.length > 0;
  });
});

law('a report lists every problem, or says that it stopped', {}, (schema, value) => {
  const count = schema.safeParse(value).issues?.length;
  if (!count) return false;
  const { issues } = array(schema).safeParse(Array(60).fill(value));
  expectEqual([issues.length, issues.at(-1).code === 'limit'], 60 * count > 100 ? [101, true] : [60 * count, false]);
  return true;
});

/** The same value, with each key that was renamed under its old name. A union's branches may not agree on those. */
function withOldKeys(given, value) {
  const rule = resolveLazy(given);
  if (Array.isArray(value)) return rule.item ? value.map((item) => withOldKeys(rule.item, item)) : value;
  if (!isPlainObject(value) || !(isSection(rule) || rule.kind === 'record')) return value;
  const oldKeyOf = (key) =>
    [...(isSection(rule) ? renamesOf(rule) : [])].find(([old, now]) => now === key && !(old in value))?.[0];
  const inner = (key) => (ruleUnder(rule, key) ? withOldKeys(ruleUnder(rule, key), value[key]) : value[key]);
  return Object.setPrototypeOf(
    Object.fromEntries(keysOf(value).map((key) => [oldKeyOf(key) ?? key, inner(key)])),
    Object.getPrototypeOf(value),
  );
}

law('an old key gives the same result as the new one', {}, (schema, value) => {
  const [now, before] = [value, withOldKeys(schema[RULE], value)].map((one) => schema.safeParse(one));
  const outcomeOf = ({ data, issues }) => issues?.map(({ code, path }) => [code, path]) ?? data;
  expectEqual(outcomeOf(before), outcomeOf(now));
  return before.warnings?.some(({ message }) => message.startsWith('is renamed'));
});

// By design, a file is merged into the default of a section, its paths are made absolute, and a small duration needs a unit.
const isMergedInto = (rule) =>
  isPlainObject(rule.default?.value) && keysOf(rule.default.value).length > 0 && rule.kind !== 'record';
const isChangedByLoader = (rule) =>
  rule.isPath || (rule.kind === 'duration' && !rule.unit) || isMergedInto(rule) || (rule.default && rule.shorthands);

law('one file loads what parse returns for its value', { json: true }, (part, given) => {
  const schema = object({ part });
  const value = JSON.parse(JSON.stringify({ part: given }));
  const { success, data } = schema.safeParse(value);
  if (!success || descendants(schema[RULE]).some(isChangedByLoader)) return false;
  expectEqual(loadConfig(schema, { env: {}, files: [{ name: 'file', value }], onWarning() {} }), data);
  return true;
});
