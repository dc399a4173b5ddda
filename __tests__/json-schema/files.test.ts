// The form `io: 'file'`, in the language service that VS Code uses.
import Ajv2020 from 'ajv/dist/2020';
import { getLanguageService, TextDocument } from 'vscode-json-languageservice';
import {
  any,
  array,
  bigint,
  bool,
  date,
  duration,
  func,
  instanceOf,
  lazy,
  number,
  object,
  oneOf,
  removed,
  string,
} from '../../src';
import { toJSONSchema } from '../../src/json-schema';

const tree = object({ name: string(), next: lazy(() => tree).isOptional() });
const schema = object({
  name: string().min(2).withDescription('Name of the service'),
  level: oneOf(['info', 'warn']).renamedFrom('logLevel'),
  db: object({ port: number().port(), ssl: bool(), wait: duration() }).requires('ssl', ['port']),
  until: date(),
  big: bigint(),
  servers: array(object({ host: string(), check: func(true) })),
  ldap: object(object({ url: string(), user: string() })).keys(string().min(2)),
  store: any([object({ type: oneOf(['disk']), path: string() }), object({ type: oneOf(['memory']), size: number() })]),
  tree,
  poll: number().isDeprecated('use watch'),
  ssl: removed('use db.ssl'),
  log: func(),
  cache: any([instanceOf(Map), bool()]),
}).strict({ deep: true });

function open(text, target) {
  const service = getLanguageService({});
  service.configure({
    schemas: [{ uri: 'memory:schema', fileMatch: ['*.json'], schema: toJSONSchema(schema, { io: 'file', target }) }],
  });
  const document = TextDocument.create('memory:config.json', 'json', 1, text);
  return { service, document, parsed: service.parseJSONDocument(document) };
}

const ajv = new Ajv2020({ strict: true }).compile(toJSONSchema(schema, { io: 'file' }));

describe.each(['draft-2020-12', 'draft-07'])('%s', (target) => {
  test.each([
    [{}, true],
    [
      {
        $schema: 'memory:schema',
        db: { ssl: true },
        ldap: { corp: { url: 'a' } },
        store: { size: 1 },
        tree: { next: { next: {} } },
      },
      true,
    ],
    [
      { until: '2030-12-31', big: 12, level: 'INFO', db: { port: '5432', ssl: 'yes', wait: '1 hour' }, cache: true },
      true,
    ],
    [{ name: '${NAME}', level: '${LEVEL:-info}', db: { port: '${PORT}' }, servers: [{ host: 'a' }] }, true],
    [{ db: null, store: null, tree: null, servers: '${SERVERS}', ldap: '${LDAP:-{}}' }, true],
    [{ servers: 'a ${B}' }, false],
    [{ db: { port: 99999 } }, false],
    [{ db: { port: 'eighty' } }, false],
    [{ db: '${DB}' }, false],
    [{ level: 'loud' }, false],
    [{ until: 'tomorrow' }, false],
    [{ servers: [{}] }, false],
    [{ ldap: { a: {} } }, false],
    [{ store: { type: 'disk', size: 1 } }, false],
    [{ nmae: 'api' }, false],
    [{ ssl: true }, false],
    [{ log: 'console' }, false],
  ])('%j', async (value, isValid) => {
    const { service, document, parsed } = open(JSON.stringify(value), target);
    expect([(await service.doValidation(document, parsed)).length === 0, ajv(value)]).toEqual([isValid, isValid]);
  });

  test('completion has descriptions and deprecations', async () => {
    const { service, document, parsed } = open('{  }', target);
    const { items } = await service.doComplete(document, { line: 0, character: 2 }, parsed);
    const shown = Object.fromEntries(items.map(({ label, documentation }) => [label, documentation]));
    expect(shown).toMatchObject({
      name: 'Name of the service',
      poll: 'Deprecated: use watch',
      logLevel: 'Deprecated: this is renamed to level',
    });
    expect(shown).not.toHaveProperty('log');
  });

  test('a deprecated key is marked', async () => {
    const { service, document, parsed } = open('{ "poll": 1 }', target);
    expect(await service.doValidation(document, parsed)).toMatchObject([
      { message: expect.stringContaining('deprecated') },
    ]);
  });
});
