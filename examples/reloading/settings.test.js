// Run with: node --test settings.test.js
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadConfig } from 'propshape/config';
import { answer, schema } from './settings.js';

// With `env: {}` and no files, nothing on this machine can reach the test.
const configWith = (overrides) => loadConfig(schema, { envPrefix: 'APP', env: {}, overrides });

test('only the right token is answered', () => {
  const config = configWith({ apiToken: 'test-token' });
  assert.deepEqual(answer(config, 'test-token'), { status: 200, body: { logLevel: 'info', timeout: 30000 } });
  assert.equal(answer(config, 'other').status, 401);
});
