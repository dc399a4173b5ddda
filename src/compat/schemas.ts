// What the three `toSchema` functions share.
import { fits } from '../evaluate/evaluate';
import { planOf } from '../evaluate/prepare';
import { Chain } from '../props/chain';
import { ObjectSchema } from '../props/object';
import { describe } from '../report/describe';
import { isSection } from '../rules/parts';
import type { CallbackStep, Rule } from '../rules/rule';

export function schemaOf(rule: Rule): never {
  if (!isSection(rule)) return new Chain(rule) as never;
  const shape = Object.fromEntries([...rule.shape].map(([key, field]) => [key, schemaOf(field)]));
  return new ObjectSchema(rule, { shape }) as never;
}

/** The older formats may give one key several rules. The first sets its type, and the others refine it. */
export function allOf([first, ...others]: readonly Rule[]): Rule {
  const { optional, steps = [], ...rule } = first!;
  const refinements = others.flatMap((other): readonly CallbackStep[] =>
    other.kind === 'any'
      ? (other.steps ?? [])
      : [
          {
            callback: (value) => fits(planOf(other), value),
            message: `must also fit its rule for ${describe(other)}`,
          },
        ],
  );
  const allSteps = [...steps, ...refinements];
  return {
    ...rule,
    ...(optional && others.every((other) => other.optional) && { optional }),
    ...(allSteps.length > 0 && { steps: allSteps }),
  };
}
