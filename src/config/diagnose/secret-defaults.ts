// `requires({ stage: 'prod' }, ['jwtSecret'])` is met by a default too, and a secret's default is for development.
import { issueText } from '../../report/errors';
import { requiredWhen } from '../../report/format';
import type { Finding } from '../../report/issue';
import { isSurelySecret, placeAt } from '../../secrecy';
import { isGivenEntry } from '../layers/entry';
import { mergedAt, type Merged } from '../layers/merged';
import type { Context } from '../sources/context';
import { howToSet } from './hints';

export function warnOfSecretDefaults(findings: readonly Finding[], context: Context, merged: Merged): void {
  for (const finding of findings) {
    const { path, value, detail } = finding;
    if (detail.kind !== 'requirementMet' || mergedAt(merged, path)?.entries.some(isGivenEntry)) continue;
    if (!isSurelySecret(placeAt(context.catalog.rule, path), value)) continue;
    const message = `${requiredWhen(finding, detail)}, and has only its default${howToSet(finding, context, merged)}`;
    context.warn(issueText({ path, message }));
  }
}
