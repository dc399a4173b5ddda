// The real Hono and tRPC, with schemas that have no strip().
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { object, string } from '../../src';

const user = object({ name: string(), address: object({ city: string() }).isOptional() });

async function post(schema, body) {
  const app = new Hono().post('/', sValidator('json', schema), (context) => context.json(context.req.valid('json')));
  app.onError((_error, context) => context.text('Internal Server Error', 500));
  const headers = { 'content-type': 'application/json' };
  const response = await app.request('/', { method: 'POST', headers, body: JSON.stringify(body) });
  return [response.status, await response.text()];
}

test('a client adds no key through Hono', async () => {
  const given = { name: 'a', isAdmin: true, address: { city: 'b', verified: true } };
  expect(await post(user, given)).toEqual([200, '{"name":"a","address":{"city":"b"}}']);
});

test("an outage is the server's error, and tells the client nothing", async () => {
  const down = user.refine(() => Promise.reject(new Error('connect ECONNREFUSED 10.0.3.7:5432')));
  expect(await post(down, { name: 'a' })).toEqual([500, 'Internal Server Error']);
});

test('tRPC passes no undeclared key in or out', async () => {
  const { router, procedure } = initTRPC.create();
  const handler = jest.fn(({ input }) => ({ ...input, passwordHash: 'x' }));
  const caller = router({ save: procedure.input(user).output(user).mutation(handler) }).createCaller({});
  expect(await caller.save({ name: 'a', isAdmin: true })).toEqual({ name: 'a' });
  expect(handler.mock.calls[0][0].input).toEqual({ name: 'a' });
});
