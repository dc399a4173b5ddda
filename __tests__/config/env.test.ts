import { number, object, SchemaError, string } from '../../src';
import { readEnv } from '../../src/config/env';

test('readEnv', () => {
  const schema = object({ port: number(true, 80), api: object({ url: string() }) });
  expect(readEnv(schema, { PORT: 1, API_URL: 'a', DEV: true })).toEqual({ port: 1, api: { url: 'a' } });
  expect(
    readEnv(schema, { VITE_PORT: 'x' }, { envPrefix: 'VITE', onInvalid: 'warn', allowMissing: true, onWarning() {} }),
  ).toEqual({ port: 80, api: {} });
  expect(() => readEnv(schema, {})).toThrow('api.url: is required; set API_URL');
  for (const args of [[], [Promise.resolve()], [{}, { files: [] }]]) {
    expect(() => readEnv(schema, ...args)).toThrow(SchemaError);
  }
});
