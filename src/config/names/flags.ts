import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Setting } from '../settings/settings';
import { constantCase, isSpellable, olderConstantCase } from './variables';

const dashed = (words: readonly string[]): string => `--${words.join('-').replace(/_/g, '-').toLowerCase()}`;

/** `--db-pool-idle-timeout`, then `--db.pool.idleTimeout`. */
export const flagsOf = ({ path, rule }: Setting): string[] =>
  isSpellable(path, rule) ? [dashed(path.map(constantCase)), `--${path.join('.')}`] : [];

/** `--k8-s-namespace`, which is read and never suggested. */
export const olderFlagOf = ({ path, rule }: Setting): string | undefined =>
  isSpellable(path, rule) ? dashed(path.map(olderConstantCase)) : undefined;

const isBoolean = (leaf: Rule): boolean =>
  leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.every((value) => typeof value === 'boolean'));

/** A switch takes no word after it. */
export const isSwitch = (rule: Rule): boolean => leaves(rule).every(isBoolean);

export const takesBoolean = (rule: Rule, value: boolean): boolean =>
  leaves(rule).some((leaf) => leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.includes(value)));
