// `requires({ stage: 'prod' }, ['jwtSecret'])` is met by a default too, and a secret's default is for development.
import { requiredWhen } from '../../report/format';
import type { Finding } from '../../report/issue';
import { isSurelySecret, placeAt } from '../../secrecy';
import { isGivenEntry } from '../layers/entry';
import { mergedAt, type Merged } from '../layers/merged';
import { sourceIssue, type Context } from '../sources/context';
import { howToSet } from './hints';

export function refuseSecretDefaults(findings: readonly Finding[], context: Context, merged: Merged): void {
  if (context.tolerance.allowMissing) return;
  for (const finding of findings) {
    const { path, value, detail } = finding;
    if (detail.kind !== 'requirementMet' || mergedAt(merged, path)?.entries.some(isGivenEntry)) continue;
    if (!isSurelySecret(placeAt(context.catalog.rule, path), value)) continue;
    const message = `${requiredWhen(finding, detail)}, and has only its default${howToSet(finding, context, merged)}`;
    context.issues.push({
      ...sourceIssue({ code: 'missing', message, params: { rule: 'requires' } }, path),
      expected: 'a value that a source gives',
    });
  }
}
