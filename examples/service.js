// Loads a service's configuration and shows where each value came from: node examples/service.js [FILE...] [FLAGS]
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import Props, { ValidationError } from 'propshape';
import { ConfigFileError, explainConfig, loadConfig, toHelp } from 'propshape/config';

const schema = Props.object({
  name: Props.string().min(1).withDescription('Name of the service'),
  logLevel: Props.oneOf(['debug', 'info', 'warn']).withDefault('info'),
  http: Props.object({
    port: Props.number().port().withDefault(8080),
    timeout: Props.duration().withDefault('30s'),
  }),
  db: Props.object({
    url: Props.string().url().withDescription('Address of the database'),
    password: Props.string().isOptional(),
    pool: Props.object({ max: Props.number().integer().min(1).withDefault(10) }),
  }),
}).strict();

/** Prints the table, or the report, and returns whether the configuration is valid. */
function show(sources) {
  const options = { ...sources, envPrefix: 'APP', secretFiles: true };
  try {
    // explainConfig gives the same warnings.
    loadConfig(schema, { ...options, onWarning() {} });
    console.log(explainConfig(schema, options));
    return true;
  } catch (error) {
    if (!(error instanceof ValidationError || error instanceof ConfigFileError)) throw error;
    console.error(error.message);
    return false;
  }
}

const sample = (name) => relative('.', fileURLToPath(new URL(name, import.meta.url)));
const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith('-'));
const [files, args] = firstFlag < 0 ? [words, []] : [words.slice(0, firstFlag), words.slice(firstFlag)];

// A deployment would set this variable to where the secret is mounted.
const samples = {
  files: [sample('service.json')],
  envFiles: [sample('service.env')],
  env: { APP_DB_PASSWORD_FILE: sample('db-password'), ...process.env },
};
if (process.env.APP_DB_PASSWORD) delete samples.env.APP_DB_PASSWORD_FILE;

if (args.includes('--help')) {
  console.log(`Usage: node examples/service.js [FILE...] [OPTIONS]\n\n${toHelp(schema, { envPrefix: 'APP' })}`);
} else if (!show({ ...(files.length ? { files } : samples), args })) {
  process.exitCode = 1;
} else if (!words.length) {
  console.log('\nA broken file gets a report:\n');
  show({ files: [sample('broken.json')] });
}
