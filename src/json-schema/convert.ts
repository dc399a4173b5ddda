import { fits } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { SchemaError } from '../report/errors';
import { renderPath } from '../report/render';
import { isSecretName, isSecretRule } from '../report/secrecy';
import { holdsSecret } from '../redact/show';
import { copyData } from '../rules/copy';
import { MAX_DEPTH } from '../rules/limits';
import { alternatives, settle } from '../rules/resolve';
import type { Key, LazyRule, ObjectRule, OneOfRule, Rule, TupleRule } from '../rules/rule';
import { isReference } from '../rules/values';
import { isJson, isPortable, textKeywords, withConstraints, type Keywords } from './keywords';

export interface Settings {
  target: 'draft-2020-12' | 'draft-07';
  io: 'input' | 'output';
  unrepresentable: 'throw' | 'any';
}

/** Where a rule stands. `'*'` in the path is any item of an array or a record. */
interface Place {
  path: PropertyKey[];
  secret: boolean;
}

const DIALECTS = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
};

const anyOf = (options: Keywords[]): Keywords => (options.length === 1 ? options[0]! : { anyOf: options });

const hasTransform = ({ steps = [] }: Rule): boolean => steps.some((step) => step.transforms);

const mayTransform = (rule: Rule): boolean => alternatives(rule).some(hasTransform);

/** A branch's own default does not count. */
const withoutDefault = ({ default: _default, ...rule }: Rule): Rule => rule;

const under = ({ path, secret }: Place, key: PropertyKey): Place => ({
  path: [...path, key],
  secret: secret || isSecretName(key),
});

export function convertRoot(root: Rule, { target, io, unrepresentable }: Settings): Keywords {
  const dialect = DIALECTS[target];
  const definitions: Record<string, Keywords> = {};
  const [names, secretNames] = [new Map<Rule, string>(), new Map<Rule, string>()];
  let openReferences = 0;

  function cannotSay(what: string, { path }: Place): Keywords {
    if (unrepresentable === 'any') return {};
    const where = path.length ? ` at ${renderPath(path)}` : '';
    throw new SchemaError(
      `JSON Schema cannot describe ${what}${where}; pass unrepresentable: 'any' to allow any value there`,
    );
  }

  /** An input is required if leaving it out fails, as it does when the default is invalid. A factory is not called. */
  function isRequired(given: Rule): boolean {
    const rule = settle(given);
    if (rule.kind === 'any' && rule.takesUndefined) return false;
    if (!rule.optional) return io === 'input' || !mayTransform(rule);
    if (io === 'output') return !!rule.default && !mayTransform(rule);
    return !!rule.default && !rule.default.factory && !fits(planOf(rule), undefined);
  }

  function oneOfKeywords({ values }: OneOfRule, place: Place): Keywords {
    // Objects are listed by identity, which JSON does not have.
    if (!values.every((value) => isJson(value) && !isReference(value))) {
      return cannotSay('these values of oneOf', place);
    }
    if (!place.secret) return { enum: [...new Set(values)] };
    const types = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
    return anyOf([...types].map((type) => ({ type })));
  }

  function objectKeywords({ unknownKeys }: ObjectRule, shape: ReadonlyMap<Key, Rule>, place: Place): Keywords {
    for (const key of shape.keys()) if (typeof key === 'symbol') cannotSay('a symbol key', under(place, key));
    const fields = [...shape].filter(([key]) => typeof key === 'string');
    const required = fields.filter(([, field]) => isRequired(field)).map(([key]) => key);
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(([key, field]) => [key, convert(field, under(place, key))])),
      ...(required.length > 0 && { required }),
      ...((unknownKeys === 'strict' || (unknownKeys === 'strip' && io === 'output')) && {
        additionalProperties: false,
      }),
    };
  }

  function tupleKeywords({ items }: TupleRule, place: Place): Keywords {
    const schemas = items.map((item, index) => convert(item, under(place, index)));
    const ofLength = (length: number): Keywords => ({
      type: 'array',
      ...(length > 0 && {
        [target === 'draft-07' ? 'items' : 'prefixItems']: schemas.slice(0, length),
        minItems: length,
      }),
      maxItems: length,
    });
    // Ajv's strict mode refuses a tuple of open length, so each length is an option of its own.
    const least = items.map(isRequired).lastIndexOf(true) + 1;
    return anyOf(Array.from({ length: items.length - least + 1 }, (_, more) => ofLength(least + more)));
  }

  function reference(rule: LazyRule, place: Place): Keywords {
    const inner = rule.resolve();
    const known = place.secret ? secretNames : names;
    if (!known.has(inner)) {
      if (openReferences >= MAX_DEPTH) {
        throw new SchemaError('JSON Schema cannot describe a lazy() that makes a new schema at every level');
      }
      const name = `schema${names.size + secretNames.size + 1}`;
      known.set(inner, name);
      openReferences++;
      definitions[name] = convert(inner, place);
      openReferences--;
    }
    return { $ref: `#/${dialect.definitions}/${known.get(inner)}` };
  }

  /** The keywords for the values that JSON holds as they are, or none if it holds no such value. */
  function kindKeywords(rule: Rule, place: Place): Keywords | undefined {
    switch (rule.kind) {
      case 'string':
      case 'number':
      case 'boolean':
        return { type: rule.kind };
      case 'duration':
        return { type: 'number' };
      case 'any':
        return rule.predicate ? cannotSay('a predicate', place) : {};
      case 'oneOf':
        return oneOfKeywords(rule, place);
      case 'array':
        return { type: 'array', ...(rule.item && { items: convert(rule.item, under(place, '*')) }) };
      case 'tuple':
        return tupleKeywords(rule, place);
      case 'object':
        return rule.shape ? objectKeywords(rule, rule.shape, place) : { type: 'object' };
      case 'record':
        return { type: 'object', additionalProperties: convert(rule.item, under(place, '*')) };
      case 'union':
        return anyOf(rule.branches.map((branch) => convert(withoutDefault(branch), place)));
      case 'lazy':
        return reference(rule, place);
      default:
        return undefined;
    }
  }

  function valueKeywords(rule: Rule, place: Place): Keywords {
    if (io === 'output' && hasTransform(rule)) {
      return cannotSay('the output of a transform', place);
    }
    const { constraints: all = [] } = rule;
    const constraints = all.filter((one) => one.name !== 'pattern' || isPortable(one.operand));
    if (constraints.length < all.length) cannotSay('a pattern that needs flags other than u', place);
    const base = kindKeywords(rule, place);
    const options = [
      base && withConstraints(base, rule, constraints),
      rule.coerces && io === 'input' && textKeywords(rule),
    ];
    const possible = options.filter((option): option is Keywords => !!option);
    if (!possible.length) return cannotSay(rule.kind === 'instance' ? 'an instance' : `a ${rule.kind}`, place);
    return anyOf(rule.nullable ? [...possible, { type: 'null' }] : possible);
  }

  function convert(rule: Rule, outer: Place): Keywords {
    const place = { ...outer, secret: outer.secret || isSecretRule(rule) };
    const keywords = valueKeywords(rule, place);
    const value = rule.optional && io === 'input' ? rule.default?.value : undefined;
    const notes = {
      ...(rule.description && { description: rule.description }),
      ...(isJson(value) && !place.secret && !holdsSecret(rule, value) && { default: copyData(value) }),
    };
    // Draft 7 ignores all that stands beside a reference.
    const isBareReference = keywords.$ref && target === 'draft-07' && Object.keys(notes).length;
    return { ...(isBareReference ? { allOf: [keywords] } : keywords), ...notes };
  }

  const keywords = convert(root, { path: [], secret: false });
  return {
    $schema: dialect.uri,
    ...(keywords.$ref ? { allOf: [keywords] } : keywords),
    ...(Object.keys(definitions).length > 0 && { [dialect.definitions]: definitions }),
  };
}
