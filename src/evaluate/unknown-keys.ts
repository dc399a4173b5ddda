// What becomes of the keys that a shape does not declare, where it has no `strict`, `strip` or `rest`.
import { oncePer, oncePerText } from '../helpers/once';
import { isLikelyTypo } from '../helpers/typos';
import { isPlainData, keysOf, readKey, type Fields, type Key } from '../helpers/values';
import { describeLeftOut } from '../report/describe';
import type { Finding } from '../report/issue';
import { didYouMean } from '../report/suggest';
import { currentKeysOf, dropsByDefault, type Section } from '../rules/parts';
import type { Rule } from '../rules/rule';
import { record } from './findings';
import { FAILED, type Run } from './run';

export const unknownKeysOf = (section: Section, input: Fields): Key[] =>
  keysOf(input).filter((key) => !section.shape.has(key) && input[key] !== undefined);

/** The declared keys that a name is a likely typo of. Clients send the same unknown keys again and again. */
const typoFinderOf = oncePer((section: Section) =>
  oncePerText((name) => currentKeysOf(section).filter((key) => typeof key === 'string' && isLikelyTypo(name, key))),
);

/** The key that an unknown one was meant to be. Beside the right key, a similar one is no typo. */
export const keyMistypedAs = (section: Section, key: Key, isGiven: (declared: Key) => boolean): Key | undefined =>
  typeof key === 'string' ? typoFinderOf(section)(key).find((declared) => !isGiven(declared)) : undefined;

const takesFunction = (rule: Rule): boolean =>
  rule.kind === 'union' ? rule.branches.some(takesFunction) : rule.kind === 'function';

export const declaresFunction = oncePer((section: Section) => [...section.shape.values()].some(takesFunction));

/** A logger or a store needs the keys that its methods use. Any other instance is data. */
export const isKeptWhole = (rule: Section, input: Fields): boolean =>
  dropsByDefault(rule) && declaresFunction(rule) && !isPlainData(input);

/** A typo is only a warning here, so that it never decides which branch of a union is taken. `raiseTypos` follows. */
export const noteUnknownKeys = (rule: Section, input: Fields, run: Run): void => {
  if (isKeptWhole(rule, input)) return;
  // No getter is called, as it might throw. A symbol is some library's bookkeeping, and goes in silence.
  const unknown = Object.keys(input).filter((key) => !rule.shape.has(key));
  if (unknown.length) run.leftOut++;
  if (run.notes === 'nothing') return;
  const keys: Key[] = [];
  for (const key of unknown) {
    const { value, get } = Object.getOwnPropertyDescriptor(input, key)!;
    if (value === undefined && !get) continue;
    const meant = keyMistypedAs(rule, key, (declared) => readKey(input, declared) !== undefined);
    const params = {};
    if (meant) {
      record(
        run,
        'warning',
        'unknown_key',
        rule,
        undefined,
        { kind: 'typo', advice: didYouMean(meant, params), params },
        [key],
      );
    } else keys.push(key);
  }
  if (keys.length && run.notes === 'all') {
    record(run, 'warning', 'custom', rule, undefined, { kind: 'leftOut', statement: describeLeftOut(keys) });
  }
};

/** For the verbs that return an output, which would have a default in place of what was meant. */
export const raiseTypos = <T extends { findings: Finding[]; output: unknown }>(outcome: T): T => {
  for (const finding of outcome.findings) {
    if (finding.detail.kind !== 'typo') continue;
    finding.level = 'problem';
    outcome.output = FAILED;
  }
  return outcome;
};
