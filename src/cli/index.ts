// The `propshape` command.
import { readFileSync } from 'node:fs';
import { HELP, readCall, UsageError, type Call } from './arguments';
import { check, explain } from './check';
import { generate } from './generate';
import { loadModule, messageOf } from './module';
import { asLines, paint, type Result } from './output';

const writeStdout = process.stdout.write.bind(process.stdout);

function version(): string {
  return (JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string }).version;
}

async function run(call: Call): Promise<Result> {
  if (!('module' in call)) return { status: 0, stdout: asLines(call.command === 'help' ? HELP : version()) };
  // What the module prints must not get into a generated file or the JSON.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const module = await loadModule(call.module);
  if (call.command === 'generate') return generate(module, call.document, call.flags);
  return (call.command === 'check' ? check : explain)(module, call.flags);
}

function refusal(thrown: unknown, advice: string[] = []): Result {
  const message = thrown instanceof UsageError ? thrown.message : messageOf(thrown);
  return { status: 2, stderr: asLines(`${paint('red', 'propshape:', process.stderr)} ${message}`, ...advice) };
}

let isEnding = false;

/** Exits once all is written, whatever timer or socket the module left open. */
function end({ status, stdout = '', stderr = '' }: Result): void {
  if (isEnding) return;
  isEnding = true;
  function exit(error?: NodeJS.ErrnoException | null): void {
    // With EPIPE, a reader such as `head` has had enough.
    if (!error || error.code === 'EPIPE') process.exit(status);
    process.stderr.write(asLines(`propshape: cannot write its output (${error.code})`), () => process.exit(2));
  }
  process.on('uncaughtException', exit);
  process.stderr.write(stderr, () => (stdout ? writeStdout(stdout, exit) : exit()));
}

function main(): void {
  let call: Call;
  try {
    call = readCall(process.argv.slice(2));
  } catch (error) {
    return end(refusal(error, ['Run propshape --help for the commands and their options.']));
  }
  process.on('uncaughtException', (error) => end(refusal(error)));
  process.on('beforeExit', () => end(refusal(new UsageError('the module waits for a promise that never settles'))));
  run(call).then(end, (error) => end(refusal(error)));
}

main();
