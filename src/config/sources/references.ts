// Expands `${NAME}` in the values of files and env files. A result is never expanded again, and nothing is ever run.
import { MAX_DEPTH } from '../../helpers/limits';
import { isArray, isBuiltInValue, isDate, isPlainObject, isReference } from '../../helpers/values';
import { render } from '../../report/render';
import { hideCredentials, isOrHoldsSecret, isSecretName, placeAt } from '../../secrecy';
import { parseTemplate, type Reference, type Template } from '../formats/template';
import { eitherDoubt, type Doubt, type Reading, type SourceFault } from '../layers/entry';
import type { Catalog } from '../names/catalog';
import type { Context } from './context';
import { readReferred } from './suspicions';
import { isBlank, referredIn, shownName, type Table, type Variable } from './table';

export type Expand = (text: string) => Reading;

/** The tables with their references resolved, and a way to resolve those of a file. */
export interface Linked {
  tables: Table[];
  expand: Expand;
}

const MAX_LENGTH = 2 ** 20;
const MAX_TOTAL_LENGTH = 2 ** 26;
/** A refusal names one cause. */
const MAX_DOUBTS = 3;

const MALFORMED: SourceFault = {
  code: 'format',
  message:
    'has a ${ that starts no reference; write ${NAME}, ${NAME:-fallback} or ${NAME:?message}, or $${ for a literal ${',
};
const TOO_LONG: SourceFault = {
  code: 'too_big',
  message: 'is too long once expanded; a value may have 1 MiB, and all together 64 MiB',
};
const TOO_DEEP: SourceFault = { code: 'too_big', message: `refers through more than ${MAX_DEPTH} references` };

const refersToItself = (name: string): SourceFault => ({
  code: 'missing',
  message: `refers to itself, and no lower layer sets ${name}; a line cannot add to an earlier line of its own file, so write the whole value on one line`,
});

const fallsBack = (empty: Variable, used: Variable): SourceFault => ({
  code: 'missing',
  message: `refers to ${shownName(empty.name)}, which is empty in ${empty.source}, so that of ${used.source} would be used; fill the secret in, or remove it`,
});

/** `ownName` and `rank` are the name and the table of the variable that holds the text, if one does. */
type ExpandIn = (text: string, ownName?: string, rank?: number) => Reading;

function isSecretVariable({ rule, itemOf, aliasesOf }: Catalog, name: string): boolean {
  const container = itemOf(name, true)?.container;
  const paths = [
    ...(aliasesOf(name) ?? []).map(({ target }) => target.setting.path),
    ...(container ? [container] : []),
  ];
  const places = paths.map((path) => placeAt(rule, path));
  if (places.some(isOrHoldsSecret)) return true;
  return !places.some((place) => place.public) && isSecretName(name);
}

/** A value that is no text is written out, unless nothing of it would be left, as of a promise. */
function asText({ name, value }: Variable): Reading {
  const isLost = typeof value === 'function' || (isReference(value) && isBuiltInValue(value) && !isDate(value));
  if (!isLost) return { value: isReference(value) ? JSON.stringify(value) : String(value) };
  return {
    value: undefined,
    problem: { code: 'type', message: `refers to ${name}, which is ${render(value)} and no text` },
  };
}

function expander(tables: readonly Table[], context: Context): ExpandIn {
  const { catalog } = context;
  const secrecy = new Map<string, boolean>();
  let charactersLeft = MAX_TOTAL_LENGTH;
  let depth = 0;

  /** As for a setting, a blank variable lets a lower one through. */
  function lookUp(name: string, below: number): Variable | undefined {
    let blank: Variable | undefined;
    for (let rank = below - 1; rank >= 0; rank--) {
      const variable = referredIn(tables[rank]!, name);
      if (variable && !isBlank(variable)) {
        return blank?.secret === 'file' ? { ...variable, problem: fallsBack(blank, variable) } : variable;
      }
      blank ??= variable;
    }
    return blank;
  }

  function resolve(reference: Reference, ownName?: string, rank = tables.length): Reading {
    const { name, operator, refusesBlank, rest, message } = reference;
    if (!secrecy.has(name)) secrecy.set(name, isSecretVariable(catalog, name));
    const found = lookUp(name, name === ownName ? rank : tables.length);
    const secret = secrecy.get(name) || found?.secret ? 'reference' : undefined;
    if (found?.problem) return { value: undefined, problem: found.problem, secret };
    const isSet = found && !(refusesBlank && isBlank(found));
    if (operator === '+') return isSet ? join(rest!, ownName, rank) : { value: '' };
    if (isSet && isBlank(found)) return { value: found.value };
    if (isSet) {
      const { value } = found;
      return {
        ...(typeof value === 'string'
          ? readReferred({ ...found, value }, !!secrecy.get(name), context)
          : asText(found)),
        secret,
      };
    }
    if (operator === '-') {
      const reading = join(rest!, ownName, rank);
      return { ...reading, secret: secret ?? reading.secret };
    }
    if (name === ownName && !message) return { value: undefined, problem: refersToItself(name) };
    const advice = message ? `: ${hideCredentials(message)}` : `; set it, or write \${${name}:-fallback}`;
    return { value: undefined, problem: { code: 'missing', message: `refers to ${name}, which is not set${advice}` } };
  }

  function join(template: Template, ownName?: string, rank?: number): Reading {
    let value = '';
    let secret: Reading['secret'];
    const doubts = new Set<Doubt>();
    for (const part of template) {
      depth++;
      const reading: Reading =
        typeof part === 'string'
          ? { value: part }
          : depth > MAX_DEPTH
            ? { value, problem: TOO_DEEP }
            : resolve(part, ownName, rank);
      depth--;
      secret ??= reading.secret;
      if (reading.doubt && doubts.size < MAX_DOUBTS) doubts.add(reading.doubt);
      if (reading.problem) return { value: undefined, problem: reading.problem, secret };
      value += reading.value as string;
      if (value.length > MAX_LENGTH) return { value: undefined, problem: TOO_LONG };
    }
    charactersLeft -= value.length;
    return charactersLeft < 0
      ? { value: undefined, problem: TOO_LONG }
      : { value, secret, doubt: [...doubts].reduce(eitherDoubt, undefined) };
  }

  return (text, ownName, rank) => {
    const template = parseTemplate(text);
    const reading = template ? join(template, ownName, rank) : { value: undefined, problem: MALFORMED };
    return { ...reading, value: reading.value ?? text };
  };
}

function expanding(table: Table, rank: number, expand: ExpandIn): Table {
  const known = new Map<string, Variable>();
  function get(name: string): Variable | undefined {
    const variable = known.get(name) ?? table.get(name);
    if (!variable?.isTemplate || !(variable.value as string).includes('${')) return variable;
    // Whatever asks for this name before it is done is part of a cycle.
    const problem: SourceFault = { code: 'custom', message: `has a cycle of references through ${name}` };
    known.set(name, { ...variable, isTemplate: false, problem });
    return known
      .set(name, { ...variable, ...expand(variable.value as string, name, rank), isTemplate: false })
      .get(name);
  }
  return { ...table, get };
}

/** `finish` adds what a table gives on top of its expanded values, which references must see too. */
export function linkReferences(given: readonly Table[], context: Context, finish: (table: Table) => Table): Linked {
  if (!context.expand) return { tables: given.map(finish), expand: (value) => ({ value }) };
  const tables: Table[] = [];
  const expand = expander(tables, context);
  tables.push(...given.map((table, rank) => finish(expanding(table, rank, expand))));
  return { tables, expand };
}

const namesIn = (template: Template = []): string[] =>
  template.flatMap((part) => (typeof part === 'string' ? [] : [part.name, ...namesIn(part.rest)]));

/**
 * The names that the files and the env files refer to. A line such as `PATH=${PATH}:/bin` does not count, as it only
 * uses itself.
 */
export function referredNames(fileValues: readonly unknown[], tables: readonly Table[]): Set<string> {
  const names = new Set<string>();
  function search(text: unknown, ownName?: string): void {
    if (typeof text !== 'string' || !text.includes('${')) return;
    for (const name of namesIn(parseTemplate(text))) if (name !== ownName) names.add(name);
  }
  // The loop also meets the parts that it adds.
  const holders = new Set<unknown>([fileValues]);
  for (const holder of holders) {
    for (const part of Object.values(holder as object)) {
      if (isArray(part) || isPlainObject(part)) holders.add(part);
      else search(part);
    }
  }
  for (const table of tables.filter(({ kind }) => kind === 'envFile')) {
    for (const name of table.names()) if (table.get(name)!.isTemplate) search(table.get(name)!.value, name);
  }
  return names;
}
