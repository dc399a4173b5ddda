// Rewrites JSON Schema in the dialect of OpenAPI 3.0, which is close to draft 4.
import { areEqual } from '../helpers/equality';
import { isArray, isObject } from '../helpers/values';
import { anyOf, isAnnotation, splitAnnotations, withAllOf, type Keywords } from './keywords';

/** Is told of a rule that the dialect cannot express. If it does not throw, that rule is left out. */
type OnLoss = (what: string) => void;

const KNOWN_KEYWORD =
  /^(x-.*|\$ref|title|description|default|example|deprecated|readOnly|writeOnly|externalDocs|xml|discriminator|type|nullable|format|enum|pattern|multipleOf|(exclusiveM|m)(in|ax)imum|(min|max)(Length|Items|Properties)|uniqueItems|items|required|properties|additionalProperties|not|allOf|anyOf|oneOf)$/;

/** The dialect has no type `null`, and `nullable` counts only beside a `type`. */
const onlyNull = (): Keywords => ({ type: 'string', nullable: true, enum: [null] });

function withoutConst({ const: value, ...keywords }: Keywords): Keywords {
  return value === undefined ? keywords : { ...keywords, enum: [value] };
}

function withoutIf({ if: condition, then, else: otherwise, ...keywords }: Keywords): Keywords {
  if (condition === undefined) return keywords;
  const branches = [then && { anyOf: [{ not: condition }, then] }, otherwise && { anyOf: [condition, otherwise] }];
  return withAllOf(keywords, ...(branches.filter(Boolean) as Keywords[]));
}

function withoutTypeList(keywords: Keywords): Keywords {
  const { type: types, ...others } = keywords;
  if (types === 'null') return { ...others, ...onlyNull() };
  if (!isArray(types)) return keywords;
  const { annotations, checks } = splitAnnotations(others);
  return { anyOf: types.map((type) => (type === 'null' ? { type } : { type, ...checks })), ...annotations };
}

/** zod writes `nullable` with no `type`, or beside choices that lack `null`. Neither lets `null` pass. */
function withWorkingNullable(keywords: Keywords): Keywords {
  const { nullable, ...others } = keywords;
  const isIneffective = !others.type || (isArray(others.enum) && !others.enum.includes(null));
  if (nullable === undefined || !isIneffective) return keywords;
  const { annotations, checks } = splitAnnotations(others);
  return nullable ? { anyOf: [checks, onlyNull()], ...annotations } : others;
}

/** The keywords about encoded content refuse nothing, and the dialect has its own name for base64. */
function withoutContent(keywords: Keywords): Keywords {
  const { contentEncoding: _encoding, contentMediaType: _mediaType, contentSchema: _schema, ...others } = keywords;
  return others.format === 'base64' ? { ...others, format: 'byte' } : others;
}

/** `exclusiveMinimum: 0` is `minimum: 0, exclusiveMinimum: true`. Of two bounds on one side, the tighter stays. */
function withExclusiveFlag(keywords: Keywords, bound: string, exclusive: string, sign: number): Keywords {
  const { [exclusive]: limit, ...others } = keywords;
  if (typeof limit !== 'number') return keywords;
  return sign * (keywords[bound] as number) > sign * limit ? others : { ...others, [bound]: limit, [exclusive]: true };
}

/** All items of an array share one schema there, which an array must have. */
function withOneItemSchema({ additionalItems, ...keywords }: Keywords, onLoss: OnLoss): Keywords {
  const { type, items, maxItems } = keywords;
  if (!isArray(items)) return type === 'array' ? { items: {}, ...keywords } : keywords;
  const hasAdditionalItems = additionalItems !== false && !((maxItems as number) <= items.length);
  const all = (hasAdditionalItems ? [...items, additionalItems ?? {}] : items) as Keywords[];
  const distinct = all.filter((item, index) => !all.slice(0, index).some((earlier) => areEqual(earlier, item)));
  if (distinct.length > 1) onLoss('a tuple');
  return { ...keywords, items: distinct.length ? anyOf(distinct) : {} };
}

/** `anyOf: [{ type: 'number' }, null]` reads better as `type: 'number', nullable: true`, which code generators know. */
function withNullable(keywords: Keywords): Keywords {
  const { anyOf: options, ...others } = keywords;
  if (!isArray(options) || options.length !== 2 || !areEqual(options[1], onlyNull())) return keywords;
  const value = options[0] as Keywords;
  // `null` would have to pass any condition of the value too.
  const isPlain = !!value.type && !['allOf', 'anyOf', 'oneOf', 'not'].some((keyword) => keyword in value);
  if (!isPlain || !Object.keys(others).every(isAnnotation)) return keywords;
  return {
    ...value,
    nullable: true,
    ...(isArray(value.enum) && { enum: [...new Set([...value.enum, null])] }),
    ...others,
  };
}

function withKnownKeywords({ examples, propertyNames, ...keywords }: Keywords, onLoss: OnLoss): Keywords {
  if (
    isObject(propertyNames) &&
    Object.keys(propertyNames).some((keyword) => keyword !== 'type' && !isAnnotation(keyword))
  ) {
    onLoss('the keys of a record');
  }
  const known = Object.entries(keywords).filter(([keyword, value]) => {
    if (!KNOWN_KEYWORD.test(keyword) && !isAnnotation(keyword)) onLoss(`the keyword ${keyword}`);
    return KNOWN_KEYWORD.test(keyword) && !(keyword === 'required' && areEqual(value, []));
  });
  return { ...(isArray(examples) && examples.length > 0 && { example: examples[0] }), ...Object.fromEntries(known) };
}

function withPartsRewritten(keywords: Keywords, onLoss: OnLoss): Keywords {
  const rewrite = (part: unknown): Keywords => toOpenApi(part as Keywords | boolean, onLoss);
  const entries = Object.entries(keywords).map(([keyword, value]) => {
    if (keyword === 'properties') {
      return [
        keyword,
        Object.fromEntries(Object.entries(value as Keywords).map(([key, part]) => [key, rewrite(part)])),
      ];
    }
    if (/^(all|any|one)Of$/.test(keyword)) return [keyword, (value as unknown[]).map(rewrite)];
    const isSchema =
      keyword === 'not' || keyword === 'items' || (keyword === 'additionalProperties' && isObject(value));
    return [keyword, isSchema ? rewrite(value) : value];
  });
  return Object.fromEntries(entries) as Keywords;
}

/** Each part is rewritten as soon as it is made, so that a loss can name its path. Its holder then passes over it. */
const rewritten = new WeakSet<object>();

export function toOpenApi(schema: Keywords | boolean, onLoss: OnLoss): Keywords {
  if (typeof schema === 'boolean') return schema ? {} : { not: {} };
  if (rewritten.has(schema)) return schema;
  let keywords = withWorkingNullable(withoutTypeList(withoutIf(withoutConst(withoutContent(schema)))));
  keywords = withExclusiveFlag(keywords, 'minimum', 'exclusiveMinimum', 1);
  keywords = withExclusiveFlag(keywords, 'maximum', 'exclusiveMaximum', -1);
  keywords = withKnownKeywords(withOneItemSchema(keywords, onLoss), onLoss);
  keywords = withNullable(withPartsRewritten(keywords, onLoss));
  // All that stands beside a reference is ignored.
  const { $ref, ...others } = keywords;
  if ($ref && Object.keys(others).length) keywords = withAllOf(others, { $ref });
  rewritten.add(keywords);
  return keywords;
}
