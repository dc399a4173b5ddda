import { parseArgs } from 'node:util';
import { object, oneOf, any } from '../index';

/** The command is called wrongly, or its module cannot be used. */
export class UsageError extends Error {}

export const HELP = `Usage:
  propshape check MODULE      Load the configuration, and report its problems
  propshape explain MODULE    Show each setting's value and its source
  propshape generate env|markdown|json-schema MODULE
                              Print a document about the settings

MODULE is a JavaScript file that exports \`schema\`, and may export \`options\`
for loadConfig.

Options of check and explain:
  --file FILE          A file above the module's own; may be repeated. The
                       module's env files are then left out
  --dotenv FILE        An env file above the module's own; may be repeated
  --allow-missing      Let required settings be absent, as in a build
  --allow-missing-secrets
                       Let only those with isSecret() be absent, as in CI

Options of check:
  --fail-on-warning    Count a warning as a failure
  --json               Print { valid, issues, warnings }

Options of generate:
  --out FILE           Write to FILE
  --check              Write nothing, and say whether FILE is out of date

  --help, --version

Exit status: 0 for good, 1 for an invalid configuration or a stale file, and
2 for a wrong call or a module that cannot be loaded.`;

const FLAGS = {
  file: { type: 'string', multiple: true },
  dotenv: { type: 'string', multiple: true },
  'allow-missing': { type: 'boolean' },
  'allow-missing-secrets': { type: 'boolean' },
  'fail-on-warning': { type: 'boolean' },
  json: { type: 'boolean' },
  out: { type: 'string' },
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const FLAGS_OF = {
  check: ['file', 'dotenv', 'allow-missing', 'allow-missing-secrets', 'fail-on-warning', 'json'],
  explain: ['file', 'dotenv', 'allow-missing', 'allow-missing-secrets'],
  generate: ['out', 'check'],
};

const DOCUMENTS = ['env', 'markdown', 'json-schema'] as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];
export type DocumentName = (typeof DOCUMENTS)[number];

export type Call = { flags: Flags } & (
  | { command: 'help' | 'version' }
  | { command: 'check' | 'explain'; module: string }
  | { command: 'generate'; module: string; document: DocumentName }
);

/** The library's own report has the suggestion for a typo. */
function choose<const Choice extends string>(
  what: string,
  choices: readonly Choice[],
  given: string | undefined,
): Choice {
  if (given === undefined) throw new UsageError(`name a ${what}: ${choices.join(', ')}`);
  const result = oneOf(choices).safeParse(given);
  if (result.success) return result.data;
  throw new UsageError(`unknown ${what}: ${result.issues[0]!.message}`);
}

function readFlags(args: string[]): { values: Flags; positionals: string[] } {
  const known = object(Object.fromEntries(Object.keys(FLAGS).map((name) => [name, any().isOptional()]))).strict();
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    const result = token.kind === 'option' && known.safeParse({ [token.name]: true });
    if (result && !result.success) {
      throw new UsageError(
        `${token.rawName} ${result.issues[0]!.message.replace('key', 'option').replace('"', '"--')}`,
      );
    }
  }
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split('\n', 1)[0]);
  }
}

export function readCall(args: string[]): Call {
  const { values: flags, positionals } = readFlags(args);
  if (flags.help || flags.version) return { command: flags.help ? 'help' : 'version', flags };
  const command = choose('command', ['check', 'explain', 'generate'], positionals.shift());
  const document = command === 'generate' ? choose('document', DOCUMENTS, positionals.shift()) : undefined;
  const [module, ...others] = positionals;
  const foreign = Object.keys(flags).find((name) => !FLAGS_OF[command].includes(name));
  if (foreign) throw new UsageError(`${command} does not take --${foreign}`);
  if (!module) throw new UsageError(`${command} needs a MODULE, the file that exports the schema`);
  if (others.length) {
    throw new UsageError(
      `${command} takes one MODULE${command === 'generate' ? '' : '; name a configuration file with --file'}`,
    );
  }
  if (flags['allow-missing'] && flags['allow-missing-secrets']) {
    throw new UsageError('--allow-missing and --allow-missing-secrets cannot be used together');
  }
  if (flags.check && !flags.out) throw new UsageError('--check needs --out FILE, the file to compare');
  if (flags.out === '') throw new UsageError('--out needs the name of a file');
  return command === 'generate' ? { command, module, document: document!, flags } : { command, module, flags };
}
