// The two examples of the README. `npm start` runs this file.
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import Props, { ValidationError } from 'propshape';
import { loadConfig } from 'propshape/config';

const schema = Props.object({
  name: Props.string(),
  port: Props.number().port().withDefault(8080),
  proxy: Props.string().url().isOptional(),
}).strict();

function show(title, action) {
  console.log(`> ${title}`);
  try {
    console.log(action());
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(error.message);
  }
}

const good = { name: 'orders' };
const bad = { nmae: 'orders', port: 80800 };

for (const [name, options] of Object.entries({ good, bad })) {
  console.log(`Check ${name} options:`, options);
  show(`schema.validate(${name})`, () => schema.validate(options));
  show(`schema.validateValue(${name})`, () => schema.validateValue(options));
  show(`schema.valueOrDefault(${name})`, () => schema.valueOrDefault(options));
  console.log();
}

const file = relative('.', fileURLToPath(new URL('quick-start.json', import.meta.url)));

console.log("Load a service's configuration with the same schema:");
show('APP_NAME=orders APP_PORT=80', () =>
  loadConfig(schema, { envPrefix: 'APP', env: { APP_NAME: 'orders', APP_PORT: '80' } }),
);
show(file, () => loadConfig(schema, { envPrefix: 'APP', env: {}, files: [file] }));

console.log('\nTo try your own files and flags, run: node examples/service.js --help');
