import { addTo } from '../../helpers/groups';
import { constantCase } from '../../helpers/words';
import { leaves } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import type { Setting } from '../settings/settings';
import { dashed, olderConstantCase } from './spelling';
import { isSpellable } from './variables';

/** `--db-pool-idle-timeout`, then `--db.pool.idleTimeout`. */
export const flagsOf = ({ path, rule }: Setting): string[] =>
  isSpellable(path, rule) ? [`--${dashed(path.map(constantCase))}`, `--${path.join('.')}`] : [];

/** `--k8-s-namespace`, which is read and never suggested. */
export const olderFlagOf = ({ path, rule }: Setting): string | undefined =>
  isSpellable(path, rule) ? `--${dashed(path.map(olderConstantCase))}` : undefined;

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
  const claim = (spell: (setting: Setting) => string | undefined, takesLeftoverNames: boolean): void => {
    const taken = new Set(byFlag.keys());
    for (const setting of settings) {
      const flag = !!setting.takesLeftoverNames === takesLeftoverNames && spell(setting);
      if (flag && !taken.has(flag)) addTo(byFlag, flag, setting);
    }
  };
  for (const takesLeftoverNames of [false, true]) {
    claim((setting) => flagsOf(setting)[1], takesLeftoverNames);
    claim(olderFlagOf, takesLeftoverNames);
  }
  // Most dashed spellings are the older ones too. Those that are not come last, so that they take no flag away.
  for (const takesLeftoverNames of [false, true]) claim((setting) => flagsOf(setting)[0], takesLeftoverNames);
  return byFlag;
}
