import { formatIssue } from '../../report/errors';
import { suggest } from '../../report/suggest';
import { isSection } from '../../rules/parts';
import type { Fields, Key } from '../../rules/rule';
import { hasOwn } from '../../rules/values';
import { sourceOf } from '../layers/entry';
import type { Merged } from '../layers/merge';
import type { Warn } from '../formats/parsed';

/** The source of the first value under a section that is made of variables. */
function firstSource({ entry, inner }: Merged): string | undefined {
  return (entry && sourceOf(entry)) ?? [...(inner?.values() ?? [])].map(firstSource).find(Boolean);
}

export function warnOfUnknownKeys({ rule, value, inner }: Merged, warn: Warn, path: PropertyKey[] = []): void {
  if (!inner || rule?.kind === 'union') return;
  for (const [key, merged] of inner) {
    if (!isSection(rule) || rule.shape.has(key as Key)) {
      if (merged.inner) warnOfUnknownKeys(merged, warn, [...path, key]);
      continue;
    }
    const source = firstSource(merged);
    const isKept = hasOwn(value as Fields, key as Key);
    if (!source || merged.entry?.kind === 'overrides' || (isKept && rule.unknownKeys === 'strict')) continue;
    const message = isKept
      ? `is not a known key${suggest(key, rule.shape.keys())}`
      : 'is ignored, as it belongs to a branch that is not selected';
    warn(formatIssue({ code: 'unknown_key', path: [...path, key], message, source }));
  }
}
