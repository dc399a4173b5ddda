// Command-line flags. node:util's parseArgs does not serve: it takes `--offset -5` for a slip, or any word for a value.
import { readText } from '../../evaluate/text';
import type { IssueCode } from '../../report/issue';
import { renderKey, renderPath } from '../../report/render';
import { closest, didYouMean } from '../../report/suggest';
import { leaves, settle } from '../../rules/resolve';
import type { Rule } from '../../rules/rule';
import { isArray } from '../../rules/values';
import { HIDDEN, isHidden } from '../../secrecy';
import type { Entry, Layer, Origin } from '../layers/entry';
import { flagsOf, isSwitch, takesBoolean } from '../settings/flag-names';
import { pathKey, placeAt, type Setting } from '../settings/settings';
import { keepsBlank, readVariable } from '../settings/text';
import type { Context } from './context';
import { textOrigin, wholeBeforeParts } from './variables';

const FLAG = /^-(?!\d|\.\d|Infinity$|$)/;
const PLAIN_FLAG = /^-[\w.-]{1,60}$/;

/** Each use of a flag adds to a list. For any other setting the last one wins. */
function flagOrigin(flag: string, texts: readonly string[]): Origin {
  const origin = textOrigin(flag);
  function read(entry: Entry, rule: Rule | undefined): ReturnType<NonNullable<Origin['read']>> {
    const list = rule && !entry.parent ? leaves(rule).find((leaf) => leaf.kind === 'array') : undefined;
    const reading = origin.read!(entry, rule);
    if (!list || (texts.length === 1 && (isArray(reading?.value) || leaves(rule!).length > 1))) return reading;
    const parts = texts.map((text) => {
      const items = text.trim() ? readVariable(list, text) : [];
      const item = isArray(items) || !list.item ? text : readVariable(settle(list.item), text);
      return isArray(items) ? items : item === text ? undefined : [item];
    });
    const unreadable = parts.indexOf(undefined);
    return { ...reading, value: unreadable < 0 ? parts.flat() : texts[unreadable] };
  }
  return { ...origin, read };
}

/** A dotted path is exact, so it wins over another path's dashed spelling. */
function settingsByFlag(settings: readonly Setting[]): Map<string, Setting[]> {
  const byFlag = new Map<string, Setting[]>();
  for (const spelling of [1, 0]) {
    const taken = new Set(byFlag.keys());
    for (const setting of settings) {
      const flag = flagsOf(setting)[spelling];
      if (flag && !taken.has(flag)) byFlag.set(flag, [...(byFlag.get(flag) ?? []), setting]);
    }
  }
  return byFlag;
}

export function flagsLayer(args: readonly string[], { catalog, issues }: Context): Layer {
  if (!args.length) return [];
  const byFlag = settingsByFlag(catalog.settings);
  const given = new Map<string, { setting: Setting; flag: string; texts: string[] }>();
  const words = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined);
  const refuse = (code: IssueCode, message: string, source: string, path: PropertyKey[] = []): unknown =>
    issues.push({ code, path, message, source, expected: 'a known flag with its value', received: HIDDEN });

  function refuseUnknown(flag: string, mayBeSecret: boolean): void {
    // `-phunter2` is a short flag with its value.
    const name = mayBeSecret ? HIDDEN : flag.startsWith('--') ? flag : flag.slice(0, 2);
    const shown = mayBeSecret || PLAIN_FLAG.test(name) ? name : renderKey(name);
    const current = catalog.settings.flatMap((setting) => (setting.isCurrent ? flagsOf(setting) : []));
    const meant =
      mayBeSecret || issues.length > 100
        ? undefined
        : closest(
            flag.replace(/^--?/, ''),
            current.map((one) => one.slice(2)),
          );
    refuse('unknown_key', `${shown} is not a known flag${didYouMean(meant && `--${meant}`)}`, shown);
  }

  let previous: string | undefined;
  let lacksSecret = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    if (!FLAG.test(word)) {
      // The word may be the rest of a password with a space in it.
      const isAnswer =
        previous &&
        readText('boolean', word) !== undefined &&
        byFlag.get(previous)?.every(({ rule }) => isSwitch(rule));
      const advice = isAnswer
        ? `write ${previous}=${word}`
        : 'put a value with spaces in quotes, and other arguments after --';
      refuse('format', `argument ${index + 1} belongs to no flag; ${advice}`, previous ?? 'args');
      continue;
    }

    const equals = word.indexOf('=');
    const flag = equals < 0 ? word : word.slice(0, equals);
    const next = words[index + 1];
    const hasNext = equals < 0 && next !== undefined && !FLAG.test(next);
    const negated =
      !byFlag.has(flag) && flag.startsWith('--no-') ? byFlag.get(`--${flag.slice('--no-'.length)}`) : undefined;
    const settings = byFlag.get(flag) ?? negated?.filter(({ rule }) => takesBoolean(rule, false)) ?? [];
    const [setting] = settings;
    if (!setting) {
      refuseUnknown(flag, lacksSecret);
      if (hasNext) index++;
      [previous, lacksSecret] = [undefined, false];
      continue;
    }

    let text = equals < 0 ? undefined : word.slice(equals + 1);
    if (negated) text = equals < 0 ? 'false' : undefined;
    else if (hasNext && !settings.every(({ rule }) => isSwitch(rule))) text = words[++index];
    else if (settings.some(({ rule }) => takesBoolean(rule, true))) text ??= 'true';
    [previous, lacksSecret] = [flag, text === undefined && isHidden(placeAt(catalog.rule, setting.path), '')];

    const key = pathKey(setting.path);
    if (settings.some(({ path }) => pathKey(path) !== key)) {
      refuse(
        'custom',
        `${flag} could set ${settings.map(({ path }) => renderPath(path)).join(' or ')}; write its dotted path`,
        flag,
      );
    } else if (text === undefined) {
      refuse('format', negated ? `${flag} takes no value` : `needs a value; write ${flag}=VALUE`, flag, [
        ...setting.path,
      ]);
    } else if (text.trim() || settings.some(({ rule }) => keepsBlank(rule))) {
      const texts = given.get(key)?.texts ?? [];
      texts.push(text);
      given.set(key, { setting, flag, texts });
    }
  }

  return wholeBeforeParts(
    [...given.values()].map(({ setting, flag, texts }) => ({
      value: texts[texts.length - 1],
      at: setting.path,
      origin: flagOrigin(flag, texts),
    })),
  );
}
