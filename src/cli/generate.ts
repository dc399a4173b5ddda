import { chmodSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { toEnvExample, toMarkdown } from '../config';
import { toJSONSchema } from '../json-schema';
import { UsageError, type DocumentName, type Flags } from './arguments';
import type { ConfigModule } from './module';
import { asLines, paint, type Result } from './output';

const GENERATORS: Record<DocumentName, (module: ConfigModule) => string> = {
  env: ({ schema, options }) => toEnvExample(schema, options),
  markdown: ({ schema, options }) => toMarkdown(schema, options),
  'json-schema': ({ schema }) => asLines(JSON.stringify(toJSONSchema(schema, { io: 'file' }), null, 2)),
};

/** Editors and git change line ends, and some add a byte-order mark. */
const comparable = (text: string): string =>
  text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\n$/, '');

/** Renaming a finished file into place never leaves half of one. */
function writeWhole(file: string, text: string): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  // A device or a pipe must be written to, and not replaced.
  if (existing && !existing.isFile()) return writeFileSync(file, text);
  const target = existing ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { flag: 'wx' });
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function generate(module: ConfigModule, document: DocumentName, { out, check }: Flags): Result {
  const text = GENERATORS[document](module);
  if (!text) {
    throw new UsageError(
      "no setting has a variable; export options with envPrefix: 'APP', or envPrefix: '' for no prefix, or use withEnv()",
    );
  }
  if (!out) return { status: 0, stdout: text };
  try {
    if (!check) {
      writeWhole(out, text);
      return { status: 0, stdout: asLines(`Wrote ${out}.`) };
    }
    const exists = statSync(out, { throwIfNoEntry: false });
    if (exists && comparable(readFileSync(out, 'utf8')) === comparable(text)) {
      return { status: 0, stdout: asLines(paint('green', `${out} is up to date.`, process.stdout)) };
    }
    const state = exists ? 'is out of date' : 'is out of date, as it does not exist';
    return {
      status: 1,
      stderr: asLines(paint('red', `${out} ${state}; run this command without --check.`, process.stderr)),
    };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason =
      code === 'ENOENT'
        ? 'its folder does not exist'
        : code === 'EISDIR'
          ? 'it is a directory'
          : `the system refused (${code})`;
    throw new UsageError(`cannot ${check ? 'read' : 'write'} ${out}: ${reason}`);
  }
}
