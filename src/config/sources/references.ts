// Expands `${NAME}` in the values of files and env files. A result is never expanded again, and nothing is ever run.
import { addTo } from '../../helpers/groups';
import { MAX_DEPTH } from '../../helpers/limits';
import { oncePer } from '../../helpers/once';
import { isReference } from '../../helpers/values';
import { hideCredentials, isOrHoldsSecret, isSecretName, placeAt } from '../../secrecy';
import { parseTemplate, type Reference, type Template } from '../formats/template';
import type { SourceFault, Reading } from '../layers/entry';
import type { Catalog } from '../settings/catalog';
import type { NamedSetting } from '../settings/names';
import type { Context } from './context';
import { isAddress, linkedService, takenLinkWarning } from './service-links';
import { isBlank, type Table, type Variable } from './table';

export type Expand = (text: string) => Reading;

/** The tables with their references resolved, and a way to resolve those of a file. */
export interface Linked {
  tables: Table[];
  expand: Expand;
  /** The names that a reference has asked for. */
  referred: ReadonlySet<string>;
}

const MAX_LENGTH = 2 ** 20;
const MAX_TOTAL_LENGTH = 2 ** 26;
const LOOKS_LIKE_REFERENCE = /\$\{[A-Za-z_][\w.]{0,200}[}:-]/;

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

/** `ownName` and `rank` are the name and the table of the variable that holds the text, if one does. */
type ExpandIn = (text: string, ownName?: string, rank?: number) => Reading;

/** The branches of a union may share a variable, so one name may have several settings. */
const settingsByName = oncePer(({ settings }: Catalog) => {
  const byName = new Map<string, NamedSetting[]>();
  for (const setting of settings) for (const name of [...setting.own, ...setting.derived]) addTo(byName, name, setting);
  return byName;
});

function isSecretVariable(catalog: Catalog, given: string): boolean {
  const { rule, itemOf, knownAs } = catalog;
  const name = knownAs(given) ?? given;
  const item = itemOf(name, true);
  const named = settingsByName(catalog).get(name) ?? [];
  const places = [...named, ...(item ? [item.setting] : [])].map(({ path }) => placeAt(rule, path));
  if (places.some(isOrHoldsSecret)) return true;
  return !places.some((place) => place.public) && isSecretName(name);
}

function expander(tables: readonly Table[], { catalog, warn }: Context, referred: Set<string>): ExpandIn {
  const secrecy = new Map<string, boolean>();
  let room = MAX_TOTAL_LENGTH;
  let depth = 0;

  /** As for a setting, a blank variable lets a lower one through. */
  function lookUp(name: string, below: number): Variable | undefined {
    let blank: Variable | undefined;
    for (let rank = below - 1; rank >= 0; rank--) {
      const variable = tables[rank]!.get(name);
      if (variable && isAddress(variable) && linkedService(variable, tables[rank]!)) warn(takenLinkWarning(variable));
      if (variable && !isBlank(variable)) return variable;
      blank ??= variable;
    }
    return blank;
  }

  function resolve(reference: Reference, ownName?: string, rank = tables.length): Reading {
    const { name, operator, refusesBlank, rest, message } = reference;
    referred.add(name);
    if (!secrecy.has(name)) secrecy.set(name, isSecretVariable(catalog, name));
    const found = lookUp(name, name === ownName ? rank : tables.length);
    const secret = secrecy.get(name) || found?.secret ? 'reference' : undefined;
    if (found?.problem) return { value: undefined, problem: found.problem, secret };
    const isSet = found && !(refusesBlank && isBlank(found));
    if (operator === '+') return isSet ? join(rest!, ownName, rank) : { value: '' };
    if (isSet && isBlank(found)) return { value: found.value };
    if (isSet) return { value: isReference(found.value) ? JSON.stringify(found.value) : String(found.value), secret };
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
      if (reading.problem) return { value: undefined, problem: reading.problem, secret };
      value += reading.value as string;
      if (value.length > MAX_LENGTH) return { value: undefined, problem: TOO_LONG };
    }
    room -= value.length;
    return room < 0 ? { value: undefined, problem: TOO_LONG } : { value, secret };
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
    const reading = expand(variable.value as string, name, rank);
    const warnings = [...(variable.warnings ?? []), ...(reading.warnings ?? [])];
    return known.set(name, { ...variable, ...reading, warnings, isTemplate: false }).get(name);
  }
  return { ...table, get };
}

/** `finish` adds what a table gives on top of its expanded values, which references must see too. */
export function linkReferences(given: readonly Table[], context: Context, finish: (table: Table) => Table): Linked {
  const { expand: isOn } = context;
  const tables: Table[] = [];
  const referred = new Set<string>();
  const keep: Expand = (value) => ({
    value,
    warnings:
      isOn === undefined && LOOKS_LIKE_REFERENCE.test(value)
        ? [{ unexpanded: parseTemplate(value) ? 'reference' : 'malformed' }]
        : [],
  });
  const expand = isOn ? expander(tables, context, referred) : keep;
  tables.push(...given.map((table, rank) => finish(expanding(table, rank, expand))));
  return { tables, expand, referred };
}
