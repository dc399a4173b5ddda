// Makes layers of the env files and the environment.
import { render } from '../../report/render';
import { suggest } from '../../report/suggest';
import type { Fields, Key } from '../../rules/rule';
import { readKey, writeKey } from '../../rules/values';
import { Unread, type Entry, type Variable } from '../layers/entry';
import { parseEnvFile } from '../formats/env-file';
import { locate } from '../formats/file-error';
import { readFileText } from '../node/file-text';
import { prefixOf, type NamedSetting } from '../settings/names';
import type { ConfigOptions } from '../options';
import type { Warn } from '../formats/parsed';

type Given = Map<string, Pick<Variable, 'text' | 'source'>>;

function readEnvFile(file: string, warn: Warn): Given {
  const assignments = parseEnvFile(readFileText(file) ?? '', file, warn);
  return new Map([...assignments].map(([name, { text, line }]) => [name, { text, source: locate(file, line) }]));
}

function unreadAt(tree: Fields, path: readonly Key[]): Unread {
  let holder: unknown = tree;
  path.forEach((key, index) => {
    if (!readKey(holder as Fields, key)) writeKey(holder as Fields, key, index < path.length - 1 ? {} : new Unread());
    holder = readKey(holder as Fields, key);
  });
  return holder as Unread;
}

/** One layer for each depth, so that a variable for a whole section lies below those for its keys. */
function layersOf(given: Given, settings: readonly NamedSetting[]): Entry[] {
  const trees: Fields[] = [];
  for (const { path, rule, derived } of settings) {
    for (const name of [derived, rule.env]) {
      const found = name === undefined ? undefined : given.get(name);
      if (!name || !found?.text.trim()) continue;
      const { variables } = unreadAt((trees[path.length] ??= {}), path);
      if (!variables.some((other) => other.name === name)) {
        variables.push({ ...found, name, explicit: name === rule.env });
      }
    }
  }
  return trees.flatMap((value) => ({ value, kind: 'variables' }));
}

export function variableLayers(options: ConfigOptions, settings: readonly NamedSetting[], warn: Warn): Entry[] {
  const { envFiles = [], env = process.env, envPrefix = '' } = options;
  const prefix = prefixOf(envPrefix);
  const known = new Set(settings.flatMap(({ rule, derived }) => [rule.env ?? [], derived ?? []].flat()));
  const knownInUpperCase = new Set([...known].map((name) => name.toUpperCase()));

  function warnOfStrays(given: Given, isFile: boolean): Given {
    for (const [name, { source }] of given) {
      const seemsOurs = (prefix && name.startsWith(prefix)) || (isFile && knownInUpperCase.has(name.toUpperCase()));
      if (!seemsOurs || known.has(name)) continue;
      const shown = /^[\w.-]+$/.test(name) ? name : render(name);
      warn(`${shown}: is not a known variable${suggestVariable(name)} (from ${isFile ? source : 'the environment'})`);
    }
    return given;
  }

  /** The shared prefix would make any two names look alike. */
  function suggestVariable(name: string): string {
    const shared = name.startsWith(prefix) ? prefix : '';
    const rests = [...known].filter((other) => other.startsWith(shared)).map((other) => other.slice(shared.length));
    return suggest(name.slice(shared.length), rests).replace('"', `"${shared}`);
  }

  // Known names are looked up as well as listed: on Windows that ignores their letter case.
  const environment: Given = new Map();
  for (const name of [...Object.keys(env), ...known]) {
    const text = readKey(env, name);
    if (typeof text === 'string') environment.set(name, { text, source: name });
  }
  const all = [
    ...envFiles.map((file) => warnOfStrays(readEnvFile(file, warn), true)),
    warnOfStrays(environment, false),
  ];
  return all.flatMap((given) => layersOf(given, settings));
}
