// An object from the program may hold one part twice at each level, as `{ left: x, right: x }` does. Going into each
// place would then take twice as long with each level. A file cannot do that, as the growth by its aliases is limited.
import { addTo } from '../../helpers/groups';
import type { Rule } from '../../rules/rule';
import type { Origin } from './entry';

/** Answers about the objects of origins that are no file, for each rule that an object has met. */
export class AnswersByValue<Answer> {
  private readonly answers = new Map<unknown, { rule: Rule | undefined; origin: Origin; answer: Answer }[]>();

  get(value: unknown, rule: Rule | undefined, origin: Origin): Answer | undefined {
    if (origin.file) return undefined;
    return this.answers.get(value)?.find((one) => one.rule === rule && one.origin === origin)?.answer;
  }

  set(value: unknown, rule: Rule | undefined, origin: Origin, answer: Answer): void {
    if (!origin.file) addTo(this.answers, value, { rule, origin, answer });
  }
}
