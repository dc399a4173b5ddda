import { renamedTo } from '../evaluate/renames';
import { FAILED } from '../evaluate/run';
import { copyData } from '../helpers/copy';
import { MAX_DEPTH } from '../helpers/limits';
import { once } from '../helpers/once';
import { isReference } from '../helpers/values';
import { showsChoices, showsWhole } from '../redact/show';
import { SchemaError } from '../report/errors';
import { renderPath } from '../report/render';
import { defaultInResult, takesForeignDefault } from '../rules/defaults';
import { dropsUnknownKeys, isContainer, isList, isSection, renamesOf, type Section } from '../rules/parts';
import { rivalsIn } from '../rules/presence';
import { leaves, resolveLazy, takesNull, trims } from '../rules/resolve';
import type { Foreign, LazyRule, OneOfRule, Path, Rule, TupleRule } from '../rules/rule';
import { hasTextForm, isScalar } from '../rules/scalars';
import { hidesChoices, isHidden, placeOf, placeUnder, type Place } from '../secrecy';
import { outputForAbsence } from './absence';
import { Definitions } from './definitions';
import { embed, exportForeign, hasOwnTransform, isForeignRequired, liftDefinitions } from './foreign';
import { withUniqueIds } from './ids';
import { hasGivenKey, isConverted, keyConditions } from './key-rules';
import {
  absentJsonOf,
  anyOf,
  asTextRule,
  choicesAsText,
  isJson,
  isPortable,
  JSON_FORMS,
  orNull,
  paddedText,
  splitAnnotations,
  textKeywords,
  WHOLE_REFERENCE,
  WITH_REFERENCE,
  withConstraints,
  withInputConstraints,
  type Keywords,
} from './keywords';
import { toOpenApi } from './openapi';

export interface ExportOptions {
  target: keyof typeof DIALECTS;
  io: 'input' | 'output' | 'file';
  unrepresentable: 'throw' | 'any';
}

/** Where a rule stands. `'*'` in the path is any item of an array or a record. */
interface Position {
  path: PropertyKey[];
  place: Place;
  /** Whether other layers may give what a file leaves out here. They replace a list whole. */
  merges: boolean;
  /** Whether `withJSONSchema` stands here or above, and so answers for what we cannot say. */
  hasOwnKeywords?: boolean;
  /** Whether a required key may be absent all the same, as one of its old keys can give it. */
  mayBeAbsent?: boolean;
  /** The paths from here that `atMostOne` names. An output may lack their defaults. */
  exclusive?: readonly Path[];
}

const DIALECTS = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
  // A schema there names no dialect. Tools such as Nest move its definitions to the document's components.
  'openapi-3.0': { uri: undefined, definitions: 'definitions' },
};

/** A branch's own default does not count. */
const withoutDefault = ({ default: _default, ...rule }: Rule): Rule => rule;

const under = (
  { path, place, merges, exclusive = [], ...inherited }: Position,
  key: PropertyKey,
  isList = false,
): Position => ({
  ...inherited,
  exclusive: exclusive.flatMap(([first, ...rest]) => (first === key ? [rest] : [])),
  path: [...path, key],
  // An item has no name of its own.
  place: placeUnder(place, key === '*' ? 0 : key),
  merges: merges && !isList,
});

/** Editors show a description in completion, where they show no `deprecated`, so it says both. */
function notesOf(rule: Rule): Keywords {
  const removed = rule.kind === 'any' ? rule.removed : undefined;
  const notice = removed
    ? `Removed${typeof removed === 'string' ? `: ${removed}` : ''}`
    : rule.deprecated === undefined
      ? ''
      : `Deprecated${rule.deprecated && `: ${rule.deprecated}`}`;
  const description = [notice, rule.description, rule.hint].filter(Boolean).join('\n');
  return { ...(description && { description }), ...(notice && { deprecated: true }) };
}

export function convertRoot(root: Rule, options: ExportOptions): Keywords {
  const { uri, definitions: keyword } = DIALECTS[options.target];
  const [keywords, definitions] = convertParts(root, options);
  const ofInput = once(() => convertParts(root, { ...options, io: 'input', unrepresentable: 'any' })[1]);
  const document = definitions.document(keywords, keyword, options.io === 'output' ? ofInput : undefined);
  return withUniqueIds({ ...(uri && { $schema: uri }), ...document }, keyword);
}

function convertParts(root: Rule, { target, io, unrepresentable }: ExportOptions): [Keywords, Definitions] {
  const isFile = io === 'file';
  const isOpenApi = target === 'openapi-3.0';
  const definitions = new Definitions();
  const references = new Map<Rule, Map<string, string>>();
  let openReferences = 0;

  function cannotSay(what: string, { path, hasOwnKeywords }: Position, language = 'JSON Schema'): Keywords {
    if (unrepresentable === 'any' || isFile || hasOwnKeywords) return {};
    const where = path.length ? ` at ${renderPath(path)}` : '';
    throw new SchemaError(
      `${language} cannot describe ${what}${where}; pass unrepresentable: 'any' to allow any value there, or give it keywords with withJSONSchema()`,
    );
  }

  const inDialect = (keywords: Keywords, position: Position): Keywords =>
    isOpenApi ? toOpenApi(keywords, (what) => cannotSay(what, position, 'OpenAPI 3.0')) : keywords;

  /** An input is required if leaving it out fails, as it does when the default is invalid. A factory is not called. */
  function isRequired(given: Rule): boolean {
    const rule = resolveLazy(given);
    if (takesForeignDefault(rule) && !rule.optional && !rule.derivedFrom) return isForeignRequired(rule, io);
    if (rule.kind === 'any' && rule.takesUndefined) return false;
    if (io === 'output') {
      return (!rule.optional || !!defaultInResult(rule)) && !(rule.isPatch && rule.derivedFrom) && !isConverted(rule);
    }
    if (rule.derivedFrom) return false;
    return !rule.optional || (!!rule.default && !rule.default.factory && outputForAbsence(rule) === FAILED);
  }

  function oneOfKeywords(rule: OneOfRule, position: Position): Keywords | undefined {
    // Objects are listed by identity, which JSON does not have.
    const values = rule.values.filter((value) => isJson(value) && !isReference(value));
    if (!isFile && values.length < rule.values.length) return cannotSay('these values of oneOf', position);
    if (!values.length) return undefined;
    const types = [...new Set(values.map((value) => (value === null ? 'null' : typeof value)))];
    if (!showsChoices(position.place, values)) return anyOf(types.map((type) => ({ type })));
    // MCP's elicitation refuses an `enum` with no `type`.
    const listed = { ...(types.length === 1 && { type: types[0] }), enum: [...new Set(values)] };
    return isFile ? anyOf([listed, choicesAsText(values)]) : listed;
  }

  function sectionKeywords(rule: Section, outer: Position): Keywords {
    const position = { ...outer, exclusive: [...(outer.exclusive ?? []), ...rivalsIn(rule).flat()] };
    const { shape, unknownKeys, rest } = rule;
    for (const key of shape.keys()) if (typeof key === 'symbol') cannotSay('a symbol key', under(position, key));
    const properties = new Map<string, Keywords>(
      isFile && !position.path.length ? [['$schema', { type: 'string' }]] : [],
    );
    const required: string[] = [];
    const conditions = position.merges
      ? []
      : keyConditions(rule, io !== 'output', (path) => hidesChoices(path.reduce(placeUnder, position.place)));

    for (const [key, field] of shape) {
      const converted =
        typeof key === 'string' &&
        convert(field, { ...under(position, key), mayBeAbsent: !!resolveLazy(field).oldKeys });
      if (!converted) continue;
      const keywords = isFile && leaves(field).some(isContainer) ? orNull(converted) : converted;
      properties.set(key, keywords);
      const oldKeys =
        io === 'output' ? [] : [...renamesOf(rule)].flatMap(([old, now]) => (now === key ? (old as string) : []));
      const { default: _default, ...withNoDefault } = keywords;
      const renamed = keywords.$ref ? { allOf: [{ $ref: keywords.$ref }] } : withNoDefault;
      for (const old of oldKeys) {
        properties.set(old, { ...renamed, description: `Deprecated: this ${renamedTo(key)}`, deprecated: true });
      }
      const mayLoseDefault =
        io === 'output' && position.exclusive?.some(([one, next]) => one === key && next === undefined);
      if (mayLoseDefault && (resolveLazy(field).optional || field.derivedFrom)) continue;
      // In a file a required section counts as `{}`.
      if (position.merges || !isRequired(field) || (isFile && isSection(resolveLazy(field)))) continue;
      if (oldKeys.length) conditions.push(anyOf([key, ...oldKeys].map((name) => hasGivenKey(name, field))));
      else required.push(key);
    }

    const isClosed = unknownKeys === 'strict' || (io === 'output' && dropsUnknownKeys(rule));
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
      ...((rest || isClosed) && { additionalProperties: (rest && convert(rest, under(position, '*'))) ?? false }),
      ...(conditions.length > 0 && { allOf: conditions }),
    };
  }

  function tupleKeywords({ items }: TupleRule, position: Position): Keywords {
    const schemas = items.map((item, index) => convert(item, under(position, index, true)) ?? { not: {} });
    const ofLength = (length: number): Keywords => ({
      type: 'array',
      ...(length > 0 && {
        [target === 'draft-2020-12' ? 'prefixItems' : 'items']: schemas.slice(0, length),
        minItems: length,
      }),
      maxItems: length,
    });
    // Ajv's strict mode refuses a tuple of open length, so each length is an option of its own.
    const least = items.map(isRequired).lastIndexOf(true) + 1;
    return anyOf(Array.from({ length: items.length - least + 1 }, (_, more) => ofLength(least + more)));
  }

  /** One rule may have several definitions, as what it shows and requires depends on where it stands. */
  function reference(rule: LazyRule, position: Position): Keywords {
    const inner = rule.resolve();
    const { place, merges, path } = position;
    const variant = [
      hidesChoices(place),
      isHidden(place, {}),
      isHidden(place, ''),
      place.public,
      merges,
      position.hasOwnKeywords,
      isFile && !path.length,
    ].join();
    const known = references.get(inner) ?? new Map<string, string>();
    references.set(inner, known);
    if (!known.has(variant)) {
      if (openReferences >= MAX_DEPTH) {
        throw new SchemaError('JSON Schema cannot describe a lazy() that makes a new schema at every level');
      }
      // All routes share one OpenAPI document, where two numbered definitions would collide.
      const stem = isOpenApi ? 'schema' : undefined;
      const definition = definitions.add(resolveLazy(inner).keywords?.title ?? rule.keywords?.title, stem);
      known.set(variant, definition.reference);
      openReferences++;
      definition.keywords = convert(inner, position) ?? { not: {} };
      openReferences--;
    }
    return { $ref: known.get(variant) };
  }

  function foreignKeywords(foreign: Foreign, title: unknown, position: Position): Keywords {
    const exportAs = (dialect: string) => exportForeign(foreign, io, dialect, unrepresentable === 'any' || isFile);
    const exported = exportAs(target) ?? (isOpenApi && exportAs('draft-07'));
    if (!exported) return cannotSay(`this schema of ${foreign.vendor}`, position);
    const keywords = embed(exported, { place: position.place, merges: position.merges });
    return liftDefinitions(keywords, title ?? exported.title, definitions, (one) => inDialect(one, position));
  }

  /** The keywords for the values that JSON holds as they are, or none if it holds no such value. */
  function kindKeywords(rule: Rule, position: Position): Keywords | undefined {
    switch (rule.kind) {
      case 'any':
        if (rule.foreign) return foreignKeywords(rule.foreign, rule.keywords?.title, position);
        return rule.removed ? { not: {} } : rule.predicate ? cannotSay('a predicate', position) : {};
      case 'oneOf':
        return oneOfKeywords(rule, position);
      case 'array': {
        const items = rule.item && convert(rule.item, under(position, '*', true));
        return rule.item && !items ? undefined : { type: 'array', ...(items && { items }) };
      }
      case 'tuple':
        return tupleKeywords(rule, position);
      case 'object':
        return isSection(rule) ? sectionKeywords(rule, position) : { type: 'object' };
      case 'record': {
        const additionalProperties = convert(rule.item, under(position, '*'));
        const propertyNames = rule.keys && keyNames(asTextRule(rule.keys), position);
        const ownKeys = isFile && !position.path.length && { properties: { $schema: { type: 'string' } } };
        return (
          additionalProperties && {
            type: 'object',
            ...ownKeys,
            additionalProperties,
            ...(propertyNames && !ownKeys && { propertyNames }),
          }
        );
      }
      case 'union': {
        const branches = rule.branches
          .map((branch) => convert(withoutDefault(branch), position))
          .filter((one) => !!one);
        return branches.length ? anyOf(branches) : undefined;
      }
      case 'lazy':
        return reference(rule, position);
      case 'instance':
        return undefined;
      default: {
        const { type } = JSON_FORMS[rule.kind];
        return type ? { type } : undefined;
      }
    }
  }

  /** A key is never read as text or expanded, so it has none of a file's other spellings. */
  function keyNames(keys: Rule, position: Position): Keywords | undefined {
    if (!isFile || keys.kind === 'lazy') {
      return convert(keys, { ...position, place: placeOf([keys], [], position.place) });
    }
    const {
      $schema: _dialect,
      $defs,
      definitions: older,
      ...keywords
    } = convertRoot(keys, { target: isOpenApi ? 'draft-07' : target, io: 'input', unrepresentable: 'any' });
    return $defs || older || hidesChoices(position.place) ? undefined : keywords;
  }

  /** The other ways in which a file may write a value. */
  function fileSpellings(rule: Rule): (Keywords | undefined | false)[] {
    return [
      rule.kind === 'bigint' && { type: 'integer' },
      rule.kind === 'boolean' && { type: 'integer', minimum: 0, maximum: 1 },
      textKeywords(rule),
      (rule.kind === 'oneOf' || (isScalar(rule) && hasTextForm(rule))) &&
        (rule.kind !== 'string' || !!rule.constraints) &&
        WITH_REFERENCE,
      !!rule.foreign && WITH_REFERENCE,
      (isList(rule) || rule.kind === 'record') && WHOLE_REFERENCE,
    ];
  }

  /** Nothing, for a value that a file cannot hold. */
  function valueKeywords(rule: Rule, position: Position): Keywords | undefined {
    if (io === 'output' && hasOwnTransform(rule)) return cannotSay('the output of a transform', position);
    const { constraints: all = [], shorthands = [] } = rule;
    const constraints = all.filter((one) => one.name !== 'pattern' || isPortable(one.operand));
    if (constraints.length < all.length) cannotSay('a pattern that needs flags other than u', position);
    const base = kindKeywords(rule, position);
    const options = [
      base && (io === 'output' ? withConstraints : withInputConstraints)(base, rule, constraints),
      ...(isFile ? fileSpellings(rule) : [rule.coerces && io === 'input' && textKeywords(rule)]),
      ...(io === 'output'
        ? []
        : shorthands.map((one) => convert(withoutDefault(one.rule), { ...position, merges: false }))),
    ];
    const possible = options.filter((option): option is Keywords => !!option);
    if (possible.length) return anyOf(rule.nullable ? [...possible, { type: 'null' }] : possible);
    return isFile ? undefined : cannotSay(rule.kind === 'instance' ? 'an instance' : `a ${rule.kind}`, position);
  }

  /** What `absentWhen` lists is allowed just where the value may be left out. */
  function withAbsentValues(keywords: Keywords, rule: Rule, position: Position): Keywords {
    const values = absentJsonOf(rule);
    if (io === 'output' || !values.length) return keywords;
    const exact = oneOfKeywords({ kind: 'oneOf', values }, position)!;
    const texts = trims(rule) && exact.enum ? values.filter((one) => typeof one === 'string') : [];
    const listed = texts.length ? anyOf([exact, paddedText(texts)]) : exact;
    if (position.merges || position.mayBeAbsent || !isRequired(rule)) return anyOf([keywords, listed]);
    return exact.enum ? { allOf: [keywords, { not: listed }] } : keywords;
  }

  /** Before draft 2020-12, all that stands beside a reference is ignored. */
  function overlaid(keywords: Keywords, more: Keywords): Keywords {
    const isBareReference = keywords.$ref && target !== 'draft-2020-12' && Object.keys(more).length;
    return { ...(isBareReference ? { allOf: [keywords] } : keywords), ...more };
  }

  /** What `withJSONSchema` asks for, such as a `type`, is about the value. `null` stays allowed beside it. */
  function withOwnChecks(rule: Rule, checks: Keywords, position: Position): Keywords {
    const { nullable: _nullable, ...notNull } = rule;
    const keywords = overlaid(valueKeywords(notNull, position) ?? {}, checks);
    return takesNull(rule) ? anyOf([keywords, { type: 'null' }]) : keywords;
  }

  function convert(rule: Rule, position: Position): Keywords | undefined {
    const own = rule.keywords;
    if (own && !isJson(own)) {
      throw new SchemaError(
        `withJSONSchema(): the keywords of ${renderPath(position.path) || 'the root'} must be JSON values`,
      );
    }
    const { mayBeAbsent: _forThisRuleOnly, ...outer } = position;
    const here = own ? { ...outer, hasOwnKeywords: true } : outer;
    const { annotations, checks } = splitAnnotations((copyData(own) as Keywords | undefined) ?? {});
    const forValue = Object.keys(checks).length
      ? withOwnChecks(rule, checks, here)
      : (valueKeywords(rule, here) ?? (own && {}));
    if (!forValue) return undefined;
    const value = rule.optional && io !== 'output' && !rule.derivedFrom ? defaultInResult(rule)?.value : undefined;
    const notes = {
      ...notesOf(rule),
      ...(isJson(value) && showsWhole(position.place, value) && { default: copyData(value) }),
      ...annotations,
    };
    return inDialect(overlaid(withAbsentValues(forValue, rule, position), notes), here);
  }

  return [convert(root, { path: [], place: placeOf([root]), merges: isFile }) ?? {}, definitions];
}
