// An entry is one value from one source, with the path that it is for. Every source makes entries, and the merge takes
// them.
import { isReference } from '../../helpers/values';
import type { IssueCode, IssueParams } from '../../report/issue';
import { absentValuesOf, isAbsent } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Place } from '../../secrecy';
import { isBare } from '../formats/parsed';
import type { Segment } from '../names/segments';
import type { SourceName } from '../source-kinds';

/** Why a source could not give a value that it was asked for. */
export interface SourceFault {
  code: IssueCode;
  message: string;
  params?: IssueParams;
  /** For a problem that is thrown, as one with a whole file is. */
  error?: Error;
}

/** Says why a value may not be what was meant, and how to write each meaning. At some places it is fine after all. */
export type Doubt = (place: Place) => string | undefined;

/** A source's value after it was read as its setting's type: the text `"80"` for a number is read as `80`. */
export interface Reading {
  /** `undefined`, with no problem, sets nothing. */
  value: unknown;
  doubt?: Doubt | undefined;
  problem?: SourceFault | undefined;
  /**
   * Why it is secret, with all its parts, whatever its setting is called: it is from a secret file or store, a
   * reference took it from a secret, or its variable's name is a typo of a secret's.
   */
  secret?: 'file' | 'reference' | 'name' | undefined;
  /** Whether its source could only give text, as a variable's is. */
  isText?: boolean | undefined;
  /** Whether a typed value became another, as `"80"` does for a number. A branch that takes it as it is comes first. */
  isConverted?: boolean | undefined;
  /**
   * Why a file's key sets no value. A `bare` YAML key has nothing after it, and still names an entry of a record.
   * A `null` that `absentWhen` lists still removes what lower layers set.
   */
  absence?: 'bare' | 'null' | undefined;
}

/** Where values come from, and how they read. */
export interface Origin {
  /** What reports call the source of the value at this path inside it. */
  locate(path: readonly PropertyKey[]): string | undefined;
  /** Reads a value as the rule that it has reached. `undefined` leaves it as it is. Its parts may get another origin. */
  read?(entry: Entry, rule: Rule | undefined): (Reading & { origin?: Origin }) | undefined;
  /** A quick test that `read` would leave a primitive as it is. An origin without this test never changes one. */
  keeps?(value: unknown, rule: Rule | undefined): boolean;
  /** The path of the file or the env file, if it is one. A relative path in it starts at its folder. */
  file?: string | undefined;
  /** Whether its values start out as text, so that a wrong type means unreadable text. */
  givesText?: true;
  /** In a file a `null` that does not fit removes what lower layers set, and a missing key has a place to be added. */
  isFile?: true;
  /** Whether the value at this path is there only so that other values can refer to it, as a YAML anchor is. */
  isOnlyReferredTo?(path: readonly PropertyKey[]): boolean;
  /** A default is the program's own, so it is never warned of. */
  isDefault?: true;
}

/** The name under which a variable or a secret gave a value. */
export interface Naming {
  variable: { name: string; source: string; from: SourceName };
  /** Decides between two names that set one thing in one source. The name with the lower number wins. */
  order: number;
  /** How many segments the name has. `APP_SERVERS_0_HOST` is no second name for `APP_SERVERS`, but changes a part of it. */
  depth: number;
}

/** What a source makes: a value, where it goes, and where it came from. Only `makeEntry` makes one. */
export interface Entry extends Required<Reading> {
  /**
   * The way from the place that the merge has reached to the value. `APP_DB_PORT` has `['db', 'port']` at the root,
   * and `['port']` inside `db`. A file's value is whole at every place, so it has `[]`.
   */
  at: readonly Segment[];
  origin: Origin;
  /** Two branches of a union may call their `url` by two variables. This tells which branch's rule this one names. */
  suits: ((rule: Rule) => boolean) | undefined;
  naming: Naming | undefined;

  // The merge fills in the rest, on its way down.
  /** The rank of its layer. */
  rank: number;
  isRead: boolean;
  /** The value that this one is a part of, and its key there. */
  parent: Entry | undefined;
  key: PropertyKey | undefined;
  /**
   * The entries that were made from it, by key or by rule. Each that has parts of its own is made once. So when a union's
   * second branch asks for the same part, the merge gets the same object, and can look up what it made of it.
   */
  parts: Map<unknown, Entry> | undefined;
}

/** A default lies below every layer, so it never conflicts with one. */
export const DEFAULT_RANK = 0;

const HERE: readonly Segment[] = [];

// Engines are several times faster with objects that all have the same fields in the same order.
export const makeEntry = (value: unknown, origin: Origin, at = HERE, given?: Reading): Entry => ({
  value,
  at,
  origin,
  doubt: given?.doubt,
  problem: given?.problem,
  secret: given?.secret,
  isText: undefined,
  isConverted: undefined,
  absence: undefined,
  suits: undefined,
  naming: undefined,
  rank: DEFAULT_RANK,
  isRead: false,
  parent: undefined,
  key: undefined,
  parts: undefined,
});

function copyOf(entry: Entry, at = entry.at): Entry {
  const copy = makeEntry(entry.value, entry.origin, at, entry);
  copy.isText = entry.isText;
  copy.isConverted = entry.isConverted;
  copy.absence = entry.absence;
  copy.suits = entry.suits;
  copy.naming = entry.naming;
  copy.rank = entry.rank;
  copy.isRead = entry.isRead;
  copy.parent = entry.parent;
  copy.key = entry.key;
  return copy;
}

/** The values of one source, in rising precedence. */
export interface Layer {
  kind: SourceName;
  entries: readonly Entry[];
  /** Its place among all the layers of a load, which the merge fills in. */
  rank?: number;
}

/** The path to an entry inside its source. */
export const pathInSource = ({ parent, key }: Entry): PropertyKey[] => (parent ? [...pathInSource(parent), key!] : []);

export const sourceOf = (entry: Entry): string | undefined => entry.origin.locate(pathInSource(entry));

/** Keeps a part that has parts of its own, so that it is made only once. */
function kept(entry: Entry, key: unknown, part: Entry): Entry {
  if (part.at.length || isReference(part.value)) (entry.parts ??= new Map()).set(key, part);
  return part;
}

export function entryUnder(parent: Entry, key: PropertyKey, value: unknown): Entry {
  const known = parent.parts?.get(key);
  if (known) return known;
  const part = makeEntry(value, parent.origin);
  part.naming = parent.naming;
  part.rank = parent.rank;
  part.parent = parent;
  part.key = key;
  return kept(parent, key, part);
}

/** The entry after the merge has gone down one key: its remaining path `db.port` becomes `port`. */
export function movedInward(entry: Entry): Entry {
  const { at } = entry;
  return entry.parts?.get(at) ?? kept(entry, at, copyOf(entry, at.length > 1 ? at.slice(1) : HERE));
}

export const changed = (entry: Entry, changes: Partial<Entry>): Entry => Object.assign(copyOf(entry), changes);

export const eitherDoubt = (one: Doubt | undefined, other: Doubt | undefined): Doubt | undefined =>
  one && other ? (place) => one(place) ?? other(place) : (one ?? other);

export const withDoubt = (entry: Entry, doubt: Doubt): Entry =>
  changed(entry, { doubt: eitherDoubt(entry.doubt, doubt) });

/** `isPublic()` on the setting itself says that its file holds no secret. */
const secretAs = (rule: Rule | undefined, { secret }: Entry): Reading['secret'] =>
  secret === 'file' && rule?.public ? undefined : secret;

function absenceOf({ origin, value: written }: Entry, { value }: Reading): Reading['absence'] {
  return origin.isFile && value === null && !isBare(written) ? 'null' : undefined;
}

/** The entry with its value read as a rule's type, once it has reached its place. */
export function readEntry(entry: Entry, rule: Rule | undefined): Entry {
  if (entry.at.length || entry.isRead) return entry;
  const known = entry.parts?.get(rule);
  if (known) return known;
  const reading = entry.problem ? undefined : entry.origin.read?.(entry, rule);
  // What `absentWhen` lists sets nothing, as it is written or as it reads.
  const isListed = (value: unknown): boolean => value !== undefined && isAbsent(rule!, value);
  if (rule && !entry.problem && absentValuesOf(rule).length && (isListed(entry.value) || isListed(reading?.value))) {
    return changed(entry, { value: undefined, isRead: true, absence: absenceOf(entry, reading ?? entry) });
  }
  const secret = reading?.secret ?? secretAs(rule, entry);
  if (!reading && secret === entry.secret) return entry;
  const read = copyOf(entry);
  read.secret = secret;
  read.isRead = true;
  if (reading) {
    read.value = reading.value;
    read.origin = reading.origin ?? entry.origin;
    read.problem = reading.problem;
    read.isText = reading.isText;
    read.isConverted = reading.isConverted;
    read.absence = reading.absence;
    read.doubt = eitherDoubt(entry.doubt, reading.doubt);
  }
  return kept(entry, rule, read);
}

export const isGivenEntry = ({ origin }: Entry): boolean => !origin.isDefault;

export const setsSomething = ({ value, at, problem }: Entry): boolean =>
  value !== undefined || at.length > 0 || !!problem;
