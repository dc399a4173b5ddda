import { addTo } from '../../helpers/groups';
import { constantCase } from '../../helpers/words';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Setting } from '../settings/settings';
import { dashed } from './spelling';
import { isSpellable } from './variables';

const [DASHED, DOTTED] = [0, 1];

/** `--db-pool-idle-timeout`, then `--db.pool.idleTimeout`. */
export const flagsOf = ({ path, rule }: Setting): string[] =>
  isSpellable(path, rule) ? [`--${dashed(path.map(constantCase))}`, `--${path.join('.')}`] : [];

const isBoolean = (leaf: Rule): boolean =>
  leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.every((value) => typeof value === 'boolean'));

/** A switch takes no word after it. */
export const isSwitch = (rule: Rule): boolean => leaves(rule).every(isBoolean);

export const takesBoolean = (rule: Rule, value: boolean): boolean =>
  leaves(rule).some((leaf) => leaf.kind === 'boolean' || (leaf.kind === 'oneOf' && leaf.values.includes(value)));

/**
 * A dotted flag such as `--db.url` names one path exactly, so it wins over the dashed spelling of another path.
 * Secondary settings get the flags that are still free.
 */
export function settingsByFlag(settings: readonly Setting[]): Map<string, Setting[]> {
  const byFlag = new Map<string, Setting[]>();
  for (const takesLeftoverNames of [false, true]) {
    const claimants = settings.filter((setting) => !!setting.takesLeftoverNames === takesLeftoverNames);
    for (const form of [DOTTED, DASHED]) {
      const taken = new Set(byFlag.keys());
      for (const setting of claimants) {
        const flag = flagsOf(setting)[form];
        if (flag && !taken.has(flag)) addTo(byFlag, flag, setting);
      }
    }
  }
  return byFlag;
}
