import Ajv from 'ajv/dist/2020';
import { z } from 'zod';
import { any, array, bool, from, number, object, oneOf, SchemaError, string } from '../../src';
import { toMarkdown } from '../../src/config';
import { toJSONSchema } from '../../src/json-schema';
import { testLoads } from '../support/config';
import { messages, PATHS } from '../support/paths';

const base = object({
  stage: oneOf(['dev', 'preview', 'prod']).withDefault('dev'),
  smtp: object(
    { enabled: bool(true, false), port: number(true, 25), auth: object({ kind: string(true) }, true) },
    true,
  ),
  tags: array(string(), true),
  zone: from(z.string().optional()),
  store: any([object({ type: oneOf(['a']), size: number(true, 1) }), object({ type: oneOf(['b']) })], true),
  from: string(true),
});

describe.each(PATHS)('%s', (_path, via) => {
  test.each([
    [{ smtp: { enabled: true } }, { smtp: { enabled: true } }, 'smtp.enabled is true'],
    [{ smtp: { enabled: true } }, { smtp: {} }, undefined],
    [{ smtp: { enabled: true } }, {}, undefined],
    [
      { smtp: { auth: { kind: ['a', 'b'] }, port: 25 } },
      { smtp: { auth: { kind: 'b' } } },
      'smtp.auth.kind is "a" or "b" and smtp.port is 25',
    ],
    [{ stage: ['preview', 'prod'] }, { stage: 'prod' }, 'stage is "preview" or "prod"'],
    [{ stage: ['preview', 'prod'] }, {}, undefined],
    [{ zone: ['a', 'b'] }, { zone: 'a' }, 'zone is "a" or "b"'],
    [{ tags: ['a', 'b'] }, { tags: ['a', 'b'] }, 'tags is an array of 2 items'],
    [{ tags: ['a', 'b'] }, { tags: ['a'] }, undefined],
    [{ store: { type: 'a' } }, { store: { type: 'a' } }, 'store.type is "a"'],
    [{ store: [{ type: 'a' }] }, { store: { type: 'a' } }, 'store is an object'],
  ])('requires(%j) on %j', (when, value, condition) => {
    expect(messages(via(base.requires(when, ['from'])), value)).toEqual(
      condition ? [`is required when ${condition}`] : [],
    );
  });

  test('a condition holds beside a bad sibling', () => {
    const schema = via(base.requires({ smtp: { enabled: true } }, ['from']));
    expect(messages(schema, { smtp: { enabled: true, port: 'x' } })).toHaveLength(2);
  });
});

test('a key that a closed section lacks is refused', () => {
  expect(() => base.strict({ deep: true }).requires({ smtp: { enabeld: true } }, ['from'])).toThrow(SchemaError);
});

test('JSON Schema and the documents say the same', () => {
  const schema = base.requires({ smtp: { enabled: true }, stage: ['dev', 'prod'] }, ['from']);
  const validate = new Ajv().compile(toJSONSchema(schema));
  const values = [{}, { smtp: { enabled: true, port: 1 } }, { smtp: { enabled: true }, stage: 'preview' }];
  expect(values.map((value) => validate(value))).toEqual([true, false, true]);
  expect(toMarkdown(schema)).toContain('Required when smtp.enabled is true and stage is "dev" or "prod"');
});

describe('a default that meets the rule', () => {
  const schema = object({ stage: string(true), jwtSecret: string(true, 'dev'), region: string(true, 'eu') }).requires(
    { stage: 'prod' },
    ['jwtSecret', 'region'],
  );
  const result = (stage, jwtSecret) => ({ stage, jwtSecret, region: 'eu' });
  testLoads([
    [
      "a secret's",
      schema,
      {},
      { env: { APP_STAGE: 'prod' } },
      ['jwtSecret: is required when stage is "prod", and has only its default; set APP_JWT_SECRET'],
    ],
    ['the secret is given', schema, {}, { env: { APP_STAGE: 'prod', APP_JWT_SECRET: 'dev' } }, result('prod', 'dev')],
    ['the rule does not apply', schema, {}, { env: { APP_STAGE: 'dev' } }, result('dev', 'dev')],
  ]);
});
