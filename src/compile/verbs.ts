// Each verb as generated code. That only ever says yes. For all else it hands the call to the verb of the evaluator.
import type { Memo } from '../evaluate/memo';
import { planOf } from '../evaluate/prepare';
import { FAILED, type KeyNotes } from '../evaluate/run';
import { oncePer } from '../helpers/once';
import { notesToPrint } from '../props/outcomes';
import { SchemaError } from '../report/errors';
import type { Rule } from '../rules/rule';
import { generate, generateAccepts } from './generate';
import { UNSURE, type Generated } from './source';

export type Verb = (value: unknown, name?: unknown, onWarning?: unknown) => unknown;

/** A lazy branch may name a schema that does not exist yet. Until it does, `meanwhile` answers. */
function nowOrLater<Made extends (...args: never[]) => unknown>(make: () => Made, meanwhile: Made): Made {
  let made: Made | undefined;
  function current(): Made {
    try {
      return (made ??= make());
    } catch (error) {
      if (error instanceof SchemaError) return meanwhile;
      throw error;
    }
  }
  current();
  return made ?? (((...args) => current()(...args)) as Made);
}

const generatorFor = (builds: boolean): ((rule: Rule) => Generated) =>
  oncePer((rule: Rule) =>
    nowOrLater(
      () => generate(rule, builds),
      () => UNSURE,
    ),
  );
const checkerOf = generatorFor(false);
const builderOf = generatorFor(true);

/** Tries a value with the generated code of a rule. It returns the output, or `FAILED` if the evaluator must answer. */
export type Shortcut = (value: unknown, notes: KeyNotes, memo?: Memo) => unknown;

/** The most calls that are left to the evaluator after a miss. */
const MAX_PAUSE = 64;

/** A miss is time lost, as the evaluator starts over. So after each, it pauses for longer. */
export function shortcutOf(rule: Rule, builds: boolean): Shortcut {
  const generated = (builds ? builderOf : checkerOf)(rule);
  let misses = 0;
  let pause = 0;
  return (value, notes, memo) => {
    if (pause) {
      pause--;
      return FAILED;
    }
    try {
      const output = generated(value, 0, notes, memo);
      if (typeof output !== 'symbol' || (output !== FAILED && output !== UNSURE)) {
        misses = 0;
        return output;
      }
    } catch {
      // The evaluator meets the same error, and knows what to do about it.
    }
    pause = Math.min(misses++, MAX_PAUSE);
    return FAILED;
  };
}

/** An object is no name, and the evaluator says so. */
const isName = (name: unknown): boolean => name === undefined || Object(name) !== name;

function verdict(evaluated: Verb, rule: Rule): Verb {
  const check = shortcutOf(rule, false);
  return (value, name) => (isName(name) && check(value, 'typos') !== FAILED) || evaluated(value, name);
}

/** Each makes a verb from the evaluator's verb of that name. `~standard` stands for its `validate`. */
const VERBS = {
  accepts: (evaluated, rule) => nowOrLater(() => generateAccepts(rule, evaluated), evaluated),
  validate: verdict,
  validateValue: verdict,
  parse(evaluated, rule) {
    const [build, plan] = [shortcutOf(rule, true), planOf(rule)];
    return (value, name) => {
      const output = isName(name) ? build(value, notesToPrint(plan)) : FAILED;
      return output === FAILED ? evaluated(value, name) : output;
    };
  },
  parseOrDefault(evaluated, rule) {
    const [build, plan] = [shortcutOf(rule, true), planOf(rule)];
    return (value, name, onWarning) => {
      const isUsual = isName(name) && (onWarning === undefined || typeof onWarning === 'function');
      const output = isUsual ? build(value, onWarning ? 'all' : notesToPrint(plan)) : FAILED;
      return output === FAILED ? evaluated(value, name, onWarning) : output;
    };
  },
  safeParse(evaluated, rule) {
    const build = shortcutOf(rule, true);
    return (value, name) => {
      const data = isName(name) ? build(value, 'all') : FAILED;
      return data === FAILED ? evaluated(value, name) : { success: true, data };
    };
  },
  '~standard'(evaluated, rule) {
    const build = shortcutOf(rule, true);
    // Generated code drops a callback's promise, and the evaluator calls it again. So that is tried only until one is met.
    let isAsync = false;
    return (value) => {
      const output = isAsync ? FAILED : build(value, 'typos');
      if (output !== FAILED) return { value: output };
      const result = evaluated(value);
      isAsync ||= result instanceof Promise;
      return result;
    };
  },
} satisfies Record<string, (evaluated: Verb, rule: Rule) => Verb>;

export type VerbName = keyof typeof VERBS;

export const VERB_NAMES = Object.keys(VERBS) as VerbName[];

export const generateVerb = (name: VerbName, evaluated: Verb, rule: Rule): Verb => VERBS[name](evaluated, rule);

/** A schema's member with its function changed, which for `~standard` is one level down. */
export function withVerb(member: unknown, change: (verb: Verb) => Verb): unknown {
  if (typeof member === 'function') return change(member as Verb);
  const standard = member as { validate: Verb };
  return { ...standard, validate: change(standard.validate) };
}
