// `requires({ stage: 'prod' }, ['jwtSecret'])` is met by a default too, and a secret's default is for development.
import { issueText } from '../../report/errors';
import { describeCondition } from '../../report/describe';
import type { Finding } from '../../report/issue';
import { mustNotFallBack, placeAt, placeOf } from '../../secrecy';
import { isGivenEntry } from '../layers/entry';
import { mergedAt, type Merged } from '../layers/merged';
import type { Context } from '../sources/context';
import { howToSet } from './hints';

export function warnOfSecretDefaults(findings: readonly Finding[], context: Context, merged: Merged): void {
  for (const finding of findings) {
    const { level, code, path, value, detail } = finding;
    const isMetRequirement = level === 'trace' && code === 'custom' && !!detail.condition;
    if (!isMetRequirement || mergedAt(merged, path)?.entries.some(isGivenEntry)) continue;
    if (!mustNotFallBack(placeAt(context.catalog.rule, path), value)) continue;
    const { section, when } = detail.condition!;
    const condition = describeCondition(section, placeOf([section], [], finding), when);
    const message = `is required when ${condition}, and has only its default${howToSet(finding, context, merged)}`;
    context.warn(issueText({ path, message }));
  }
}
