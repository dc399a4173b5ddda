// The types that these clients infer are tested in types/clients.ts.
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { duration, object, string } from '../../src';
import { PATHS } from '../support/paths';

describe.each(PATHS)('%s', (_path, via) => {
  const job = via(object({ name: string(), wait: duration().withDefault('1s') }));

  test('a Hono route', async () => {
    const app = new Hono().post('/', sValidator('json', job), (context) => context.json(context.req.valid('json')));
    const post = async (body) => {
      const response = await app.request('/', {
        method: 'POST',
        body: JSON.stringify(body),
        headers: { 'content-type': 'application/json' },
      });
      return [response.status, await response.json()];
    };
    expect(await post({ name: 'a' })).toEqual([200, { name: 'a', wait: 1000 }]);
    expect(await post({})).toMatchObject([400, { error: [{ path: ['name'], message: 'is required' }] }]);
  });

  const user = via(object({ name: string().refine(async (name) => name !== 'root', 'is taken') }));

  test.each([
    ['ada', 200, { name: 'ada' }],
    ['root', 400, { error: [{ path: ['name'], message: 'is taken' }] }],
  ])('a Hono route awaits a check of %s', async (name, status, body) => {
    const app = new Hono().get('/', sValidator('query', user), (context) => context.json(context.req.valid('query')));
    const response = await app.request(`/?name=${name}`);
    expect([response.status, await response.json()]).toMatchObject([status, body]);
  });

  test('a tRPC procedure awaits a check', async () => {
    const { router, procedure } = initTRPC.create();
    const caller = router({ add: procedure.input(user).query(({ input }) => input) }).createCaller({});
    expect(await caller.add({ name: 'ada' })).toEqual({ name: 'ada' });
    await expect(caller.add({ name: 'root' })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });

  test('a tRPC procedure', async () => {
    const { router, procedure } = initTRPC.create();
    const caller = router({ run: procedure.input(job).query(({ input }) => input) }).createCaller({});
    expect(await caller.run({ name: 'a' })).toEqual({ name: 'a', wait: 1000 });
    await expect(caller.run({})).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      cause: { issues: [{ path: ['name'] }] },
    });
  });
});
