import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { constantCase, isSpellable } from './names';
import type { Setting } from './settings';

/** `--db-pool-idle-timeout`, then `--db.pool.idleTimeout`. */
export const flagsOf = ({ path, rule }: Setting): string[] =>
  isSpellable(path, rule)
    ? [`--${path.map(constantCase).join('-').replace(/_/g, '-').toLowerCase()}`, `--${path.join('.')}`]
    : [];

const isBoolean = (leaf: Rule): boolean =>
  leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.every((value) => typeof value === 'boolean'));

/** A switch takes no word after it. */
export const isSwitch = (rule: Rule): boolean => leaves(rule).every(isBoolean);

export const takesBoolean = (rule: Rule, value: boolean): boolean =>
  leaves(rule).some((leaf) => leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.includes(value)));
