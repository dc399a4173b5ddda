import { withLineFeeds } from '../formats/decode';
import { parseEnvFile } from '../formats/env-file';
import { ConfigFileError, locate } from '../formats/file-error';
import type { Host } from '../formats/host';
import { namingPastedText } from '../formats/pasted-text';
import { isVariable } from '../names/catalog';
import type { ConfigOptions } from '../options';
import type { Context } from './context';
import { noteMissingFile } from './missing-files';
import type { Table } from './table';

type EnvFile = NonNullable<ConfigOptions['envFiles']>[number];

function textOf(file: string, isOptional: boolean, host: Host, context: Context): string {
  const content = host.readText(file);
  if (typeof content !== 'string') return withLineFeeds(content.text);
  if (!isOptional) throw new ConfigFileError(file, host.whyNoText(file, content));
  if (content === 'missing') noteMissingFile(file, context);
  // A Python virtual environment is often called .env.
  else context.warn(`${file}: is skipped, as it is a directory; name another file in envFiles`);
  return '';
}

export function envFileTable(given: EnvFile, host: Host, context: Context): Table {
  const { path, optional = true } = typeof given === 'object' && 'path' in given ? given : { path: given };
  const file = host.pathOf(path);
  const content = textOf(file, optional, host, context);
  const isOurs = (name: string): boolean => isVariable(context.catalog, name);
  const assignments = namingPastedText(content, () => parseEnvFile(content, file, context.warn, isOurs));
  return {
    kind: 'envFile',
    names: () => [...assignments.keys()],
    get(name) {
      const assignment = assignments.get(name);
      if (!assignment) return undefined;
      const { text, line, quote, escapesReference } = assignment;
      const source = locate(file, line);
      return {
        name,
        value: text,
        source,
        from: 'envFile',
        file,
        written: text,
        // Whoever wrote `"\${HOST}"` counted on the backslash, and not on the quotes.
        quotes: quote === "'" ? 'single' : quote && !escapesReference ? 'expanding' : 'none',
        isTemplate: quote !== "'",
      };
    },
  };
}
