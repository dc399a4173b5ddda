// Asks for a project's options in the terminal. The questions come from the schema's description alone.
import { createInterface } from 'node:readline';
import Props from 'propshape';
import { describeSchema, type SchemaDescription } from 'propshape/describe';

const schema = Props.object({
  name: Props.string().min(1).withDescription('Name of the project'),
  level: Props.oneOf(['info', 'debug']).withDefault('info').withDescription('Log level'),
  server: Props.object({
    port: Props.number().port().withDefault(8080).withDescription('Port to bind'),
    tls: Props.bool().isOptional().withDescription('Serve over TLS'),
  }),
});

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();

function questionFor(field: SchemaDescription, name: string): string {
  const answers = field.type === 'oneOf' && field.choices ? field.choices.join(' or ') : field.expected;
  const fallback = 'default' in field ? `default: ${String(field.default)}` : field.optional ? 'optional' : 'required';
  return `${field.description ?? name} (${answers}; ${fallback})`;
}

/** An answer that cannot be read stays text, so that the schema reports it. */
function valueFrom(answer: string, field: SchemaDescription): unknown {
  if (answer === '') return undefined;
  if (field.type === 'number' && !Number.isNaN(Number(answer))) return Number(answer);
  if (field.type === 'bool' && ['true', 'false'].includes(answer)) return answer === 'true';
  return answer;
}

async function ask(field: SchemaDescription, name: string): Promise<unknown> {
  if (field.type === 'object' && field.keys) {
    const section: Record<string, unknown> = {};
    for (const [key, part] of Object.entries(field.keys)) section[key] = await ask(part, key);
    return section;
  }
  console.log(questionFor(field, name));
  const { value = '' } = (await lines.next()) as { value?: string };
  return valueFrom(value.trim(), field);
}

const result = schema.safeParse(await ask(describeSchema(schema), 'options'), 'answers');
console.log(result.success ? JSON.stringify(result.data) : result.error.message);
process.stdin.destroy();
