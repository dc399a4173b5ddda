import { withLineFeeds } from '../formats/decode';
import { parseEnvFile } from '../formats/env-file';
import { locate } from '../formats/file-error';
import type { Host } from '../formats/host';
import type { Context } from './context';
import type { Table } from './table';

const MAY_BE_A_COMMENT = 'starts with #, and is read as a value; put it in quotes, or put a space before a comment';

export function envFileTable(path: string | { href: string }, host: Host, { warn }: Context): Table {
  const file = host.pathOf(path);
  const content = host.readText(file);
  // A Python virtual environment is often called .env.
  if (content === 'directory') warn(`${file}: is skipped, as it is a directory; name another file in envFiles`);
  const assignments = parseEnvFile(typeof content === 'string' ? '' : withLineFeeds(content.text), file, warn);
  return {
    isOwn: true,
    names: () => [...assignments.keys()],
    get(name) {
      const assignment = assignments.get(name);
      if (!assignment) return undefined;
      const { text, line, quote } = assignment;
      const warnings = !quote && text.startsWith('#') ? [MAY_BE_A_COMMENT] : [];
      return { name, value: text, source: locate(file, line), isTemplate: quote !== "'", warnings };
    },
  };
}
