// The files are real. The clock is Jest's, so that no result depends on how busy the machine is.
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { any, array, number, object, oneOf, SchemaError, string, ValidationError } from '../../src';
import { redact } from '../../src/config';
import { watchConfig } from '../../src/config/watch';
import { labelled } from '../support/labels';
import { deepFreeze } from '../support/paths';
import { folder } from '../support/project';
import { vault } from '../support/secrets';

const schema = object({
  level: oneOf(['info', 'debug', 'warn']).withDefault('warn'),
  db: object({ port: number(true, 1), pin: string(true).min(4) }),
});
const pass = (milliseconds = 2000) => jest.advanceTimersByTime(milliseconds);

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function watch(prepare = () => ({}), subject = schema, callbacks = {}) {
  const { path, write } = folder();
  const at = (name) => join(path, name);
  const events = [];
  const options = {
    files: [write('a.yaml', 'level: info'), { path: at('local.yaml'), optional: true }],
    envFiles: [at('.env')],
    envPrefix: 'APP',
    env: {},
    onWarning: (text) => events.push(`warning ${text}`),
    ...prepare({ at, write }),
  };
  const live = watchConfig(subject, options, {
    onChange: (_config, { changed }) => events.push(changed.map((keys) => keys.join('.')).join()),
    onError: (error) => events.push(error),
    ...callbacks,
  });
  return { live, events, at, write };
}

test.each([
  ['an edit of the same size', ({ write }) => write('a.yaml', 'level: warn'), 'warn'],
  ['a save by rename', ({ write, at }) => renameSync(write('a.yaml~', 'level: debug'), at('a.yaml')), 'debug'],
  ['an optional file that appears', ({ write }) => write('local.yaml', 'level: debug'), 'debug'],
  ['an env file that appears', ({ write }) => write('.env', 'APP_LEVEL=debug'), 'debug'],
  ['a file that is cleared', ({ write }) => write('a.yaml', '{}'), 'warn'],
])('%s shows within two seconds', (_name, change, level) => {
  const watching = watch();
  const first = deepFreeze(watching.live.current);
  change(watching);
  pass();
  expect([first.level, watching.live.current.level, watching.events]).toEqual(['info', level, ['level']]);
});

test('an optional file that goes, and a required one', () => {
  const { live, events, at } = watch(({ write }) => void write('local.yaml', 'level: debug'));
  rmSync(at('local.yaml'));
  pass();
  rmSync(at('a.yaml'));
  pass(10_000);
  expect([live.current.level, events]).toEqual([
    'info',
    ['level', expect.objectContaining({ name: 'ConfigFileError' })],
  ]);
});

test.each([
  ['emptied', ['', 500]],
  ['half written', ['db: { port: 2 }', 500, 'db: { port: 2 }\n#', 500]],
])('a file that is %s never loads so', (_name, steps) => {
  const { live, events, write } = watch();
  for (const step of steps) (typeof step === 'number' ? pass : (text) => write('a.yaml', text))(step);
  write('a.yaml', 'db: { port: 2 }\nlevel: info');
  pass();
  expect([live.current, events]).toEqual([{ level: 'info', db: { port: 2 } }, ['db.port']]);
});

test('a file that changes during a load is waited for again', () => {
  let duringLoad = () => {};
  const { live, events, write } = watch(
    undefined,
    schema.refine(() => [duringLoad()]),
  );
  duringLoad = () => {
    duringLoad = () => {};
    write('a.yaml', 'level: debug');
  };
  write('a.yaml', 'db: { port: 2 }');
  pass(4000);
  expect([live.current.level, events]).toEqual(['debug', ['level']]);
});

test("Kubernetes' swap of a mounted folder's link", () => {
  const { live, events, at, write } = watch(({ at, write }) => {
    write('mount/..1/db.pin', 'hunter2');
    symlinkSync('..1', at('mount/..data'));
    symlinkSync('..data/db.pin', at('mount/db.pin'));
    return { secretsDir: at('mount') };
  });
  write('mount/..2/db.pin', 'hunter3');
  symlinkSync('..2', at('mount/..next'));
  renameSync(at('mount/..next'), at('mount/..data'));
  pass();
  write('mount/db.port', '2');
  pass();
  expect([live.current.db, events]).toEqual([{ port: 2, pin: 'hunter3' }, ['db.pin', 'db.port']]);
  expect(redact(schema, live.current).db.pin).toBe('[hidden]');
});

test('a _FILE that a later edit names is followed, and a bad secret is in no error', () => {
  const { live, events, write } = watch(() => ({ secretFiles: true }));
  write('.env', `APP_DB_PIN_FILE=${write('pin', 'hunter2')}`);
  pass();
  write('pin', 'zq9');
  pass();
  expect([live.current.db.pin, events]).toEqual(['hunter2', ['db.pin', expect.any(ValidationError)]]);
  expect(inspect(events)).not.toMatch(/zq9|hunter2/);
});

test('a bad edit is reported once, and its repair loads with all that changed meanwhile', () => {
  const { live, events, write } = watch();
  for (const [name, text] of [
    ['a.yaml', 'level: "'],
    ['a.yaml', 'level: "'],
    ['.env', 'APP_DB_PORT=2'],
  ]) {
    write(name, text);
    pass(5000);
  }
  expect([live.current.level, events.splice(0)]).toEqual(['info', [expect.objectContaining({ line: 1 })]]);
  write('a.yaml', 'level: debug');
  // The env file was still followed, so there is no second wait for it.
  pass(1000);
  expect(events).toEqual(['level,db.port']);
});

test('the same result calls nothing, and a warning is given once', () => {
  const subject = schema.extend({
    url: string(true, 'https://a.test').transform((text) => new URL(text)),
    other: number(true),
  });
  const { live, events, write } = watch(({ write }) => void write('local.yaml', 'typo: 1'), subject);
  const first = live.current;
  write('a.yaml', 'level: info # again');
  pass();
  expect([live.current === first, events.splice(0)]).toEqual([true, [expect.stringMatching(/^warning typo/)]]);
  write('a.yaml', 'level: info\nurl: https://b.test');
  pass();
  expect(events).toEqual(['url']);
});

test('changed names a list whole, and no key of a secret record', () => {
  const subject = object({ hosts: array(string()), users: object(string()).isSecret(), labels: object(string()) });
  const overrides = (text) => ({ hosts: ['a', text], users: { [text]: 'ada' }, labels: { [text]: 'x' } });
  const { live, events } = watch(() => ({ files: [], overrides: overrides('a') }), subject);
  live.reload({ overrides: overrides('b') });
  expect(events).toEqual(['hosts,users,labels.a,labels.b']);
});

test('reload loads at once, keeps its options, and says whether it worked', () => {
  const { live, events, write } = watch();
  const secrets = (pin) => ({ secrets: [{ name: 'vault', value: { 'db.pin': pin } }] });
  expect([live.reload(secrets('x')), live.reload(), live.reload(secrets('hunter2'))]).toEqual([false, true, true]);
  expect(() => live.reload({ secrets: [{ name: 'vault', value: Promise.resolve({}) }] })).toThrow(/await/);
  write('a.yaml', 'level: debug');
  pass();
  expect(live.current).toEqual({ level: 'debug', db: { port: 1, pin: 'hunter2' } });
  expect(events).toEqual([expect.any(ValidationError), 'db.pin', 'level']);
});

test('with no onError a failure is a warning, and a callback that throws ends nothing', () => {
  const onChange = () => JSON.parse('{');
  const { live, events, write } = watch(undefined, schema, { onError: undefined, onChange });
  for (const level of ['debug', 'loud', 'warn']) {
    write('a.yaml', `level: ${level}`);
    pass();
  }
  const threw = expect.stringMatching(/^warning onChange threw/);
  expect([live.current.level, events]).toEqual([
    'warn',
    [threw, expect.stringMatching(/^warning The reload failed[^]*"loud"/), threw],
  ]);
});

test('an onWarning that throws refuses the edit, each time', () => {
  const onWarning = (text) => {
    throw new Error(text);
  };
  const { live, write } = watch(() => ({ onWarning }));
  write('a.yaml', 'level: debug\ntypo: 1');
  expect([live.reload(), live.reload(), live.current.level]).toEqual([false, false, 'info']);
});

test('the first load throws, close ends the watch, and a wrong argument is named', () => {
  expect(() => watch(() => ({ overrides: { level: 'loud' } }))).toThrow(ValidationError);
  expect(() => watchConfig(schema, {}, { onChnage() {} })).toThrow(/did you mean "onChange"/);
  expect(() => watchConfig(schema, { onWarning: 1 })).toThrow(SchemaError);
  const { live, write } = watch();
  live.close();
  write('a.yaml', 'level: debug');
  expect([jest.getTimerCount(), live.reload(), live.current.level]).toEqual([0, false, 'info']);
});

class Client {
  #token;
  send = () => {};
  constructor(token) {
    this.#token = token;
  }
  get header() {
    return this.#token;
  }
}

describe.each([
  ['a client', (token) => new Client(token), (made) => made.header],
  ['a closure', (token) => ({ header: () => token }), (made) => made.header()],
  ['a URLSearchParams', (token) => ({ query: new URLSearchParams({ token }) }), (made) => made.query.get('token')],
  ['a hidden property', (token) => Object.defineProperty({}, 'header', { value: token }), (made) => made.header],
])('a transform that makes %s', (_name, make, read) => {
  const level = string();
  const api = object({ token: string() });
  test.each([
    ['on a section', object({ level, api: api.transform(({ token }) => make(token)) })],
    ['on the root', object({ level, api }).transform((all) => ({ level: all.level, api: make(all.api.token) }))],
    [
      'on a derived default',
      object({ level, api, made: string().transform(make) }).withDerivedDefault('made', ['api'], (it) => it.api.token),
    ],
  ])('%s follows its token, and only that', (_where, subject) => {
    const { live, events } = watch(() => vault({ 'api.token': 'old' }), subject);
    live.reload();
    expect(events).toEqual([]);
    live.reload(vault({ 'api.token': 'new' }));
    expect([read(live.current.made ?? live.current.api), events.length]).toEqual(['new', 1]);
  });
});

test('an edit beside a client does not name the client', () => {
  const subject = schema.extend({
    api: object({ token: string(true, 'a') }).transform(({ token }) => new Client(token)),
  });
  const { events, write } = watch(undefined, subject);
  write('a.yaml', 'level: debug');
  pass();
  expect(events).toEqual(['level']);
});

describe('after options that did not load', () => {
  const subject = schema.extend({ token: string() });

  test('an edit takes effect with the last good ones', () => {
    const { live, events, write } = watch(() => vault({ token: 'old' }), subject);
    expect(live.reload(vault({}))).toBe(false);
    write('a.yaml', 'level: debug');
    pass();
    expect([live.current.level, live.current.token]).toEqual(['debug', 'old']);
    expect(events).toEqual([expect.any(ValidationError), 'level']);
  });

  test('an edit that was waiting is not lost, and a bad one is reported', () => {
    const { live, events, write } = watch(() => vault({ token: 'old' }), subject);
    write('a.yaml', 'level: debug');
    live.reload(vault({}));
    pass();
    write('a.yaml', 'level: loud');
    pass();
    expect([live.current.level, events.pop().message]).toEqual(['debug', expect.stringContaining('"loud"')]);
  });
});

test.each([
  ['rewrites a secret with the same bytes', schema, (write) => write('mount/db.pin', 'hunter2')],
  ['leaves other files', schema, (write, tick) => write(`mount/${tick}.tmp`, 'a')],
  ['leaves them beside an open root', schema.rest(string()), (write, tick) => write(`mount/tmp${tick}`, 'a')],
])('an edit shows while an agent %s', (_name, subject, act) => {
  const { live, write } = watch(({ at, write }) => {
    write('mount/db.pin', 'hunter2');
    return { secretsDir: at('mount') };
  }, subject);
  write('a.yaml', 'level: debug');
  for (let tick = 0; tick < 4; tick++) {
    act(write, tick);
    pass(500);
  }
  expect(live.current.level).toBe('debug');
});

test('what sets nothing causes no load, and a secret in a new subfolder does', () => {
  const loads = jest.fn(() => true);
  const large = `level: info\n#${'-'.repeat(70_000)}`;
  const { live, write } = watch(({ at, write }) => {
    write('mount/other', 'a');
    return { secretsDir: at('mount'), files: [write('a.yaml', large)] };
  }, schema.refine(loads));
  for (const name of ['mount/other', 'mount/another']) write(name, 'b');
  write('a.yaml', large);
  pass();
  expect(loads).toHaveBeenCalledTimes(1);
  write('mount/db/pin', 'hunter2');
  pass();
  expect(live.current.db.pin).toBe('hunter2');
});

test('relative paths stay where they started when the program changes its folder', () => {
  const [start, elsewhere] = [folder(), folder()];
  const before = process.cwd();
  start.write('.env', 'APP_LEVEL=debug');
  const subject = schema.extend({ dir: string().isPath().withDefault('data') });
  try {
    process.chdir(start.path);
    const { live, events } = watch(() => ({ envFiles: ['.env'] }), subject);
    process.chdir(elsewhere.path);
    pass(3000);
    expect([live.reload(), live.current.level, events]).toEqual([true, 'debug', []]);
    start.write('.env', 'APP_LEVEL=warn');
    pass();
    expect(events).toEqual(['level']);
  } finally {
    process.chdir(before);
  }
});

test('a value that moves unchanged to a store is hidden', () => {
  const { live, events } = watch(({ write }) => void write('local.yaml', 'db: { pin: abcd }'));
  expect(redact(schema, live.current).db.pin).toBe('abcd');
  live.reload(vault({ 'db.pin': 'abcd' }));
  expect([redact(schema, live.current).db.pin, events]).toEqual(['[hidden]', []]);
});

test('the same mistake is reported again after a good load', () => {
  const { events, write } = watch();
  for (const level of ['loud', 'info', 'loud']) {
    write('a.yaml', `level: ${level}`);
    pass();
  }
  expect(events).toEqual([expect.any(ValidationError), expect.any(ValidationError)]);
});

test("changed names no key of a store's record", () => {
  const { live, events } = watch(
    () => vault({ users: { hunter2: 'ada' } }),
    schema.extend({ users: object(string()) }),
  );
  live.reload(vault({ users: { hunter3: 'ada' } }));
  expect(events).toEqual(['users']);
});

test.each(
  labelled([
    [(pin) => JSON.parse(pin), /^warning onChange threw.*SyntaxError at .*watch.test.ts:\d+/],
    [
      (pin) => Promise.reject(new Error(`cannot log in with ${pin}`)),
      /^warning onChange threw.*cannot log in with \[hidden\]$/,
    ],
  ]),
)('what onChange throws shows no secret: %s', async (_row, use, warning) => {
  const { live, events } = watch(() => vault({ 'db.pin': 'hunter2' }), schema, {
    onChange: (_config, { previous }) => use(previous.db.pin),
  });
  live.reload(vault({ 'db.pin': 'swordfish' }));
  await Promise.resolve();
  expect(events).toEqual([expect.stringMatching(warning)]);
  expect(events[0]).not.toContain('hunter2');
});

test('a typo that is corrected and comes back warns again, and one that stays does not', () => {
  const { events, write } = watch();
  for (const text of [
    'level: info\nlevle: 1',
    'level: info\nlevle: 2',
    '[',
    'level: info\nlevle: 3',
    'level: info',
    'level: info\nlevle: 1',
  ]) {
    write('a.yaml', text);
    pass();
  }
  expect(events.filter((event) => String(event).startsWith('warning levle'))).toHaveLength(2);
});

test.each([[null], [undefined], ['text']])(
  'a store that answers %p is a failed reload, and throws nothing',
  (value) => {
    const { live, events, write } = watch(() => vault({ 'db.pin': '1234' }));
    expect(live.reload(vault(value))).toBe(false);
    expect(events).toEqual([expect.objectContaining({ message: expect.stringContaining('vault: the store gave') })]);
    write('a.yaml', 'level: debug');
    pass();
    expect(live.current).toEqual({ level: 'debug', db: { port: 1, pin: '1234' } });
  },
);

test.each([0, 50, 140])('a secret file that is renamed %i ms after a look shows within two seconds', (delay) => {
  const { live, at, write } = watch(
    ({ at, write }) => (write('secrets/db.pin', '1234'), { secretsDir: at('secrets') }),
  );
  pass(delay);
  rmSync(at('secrets/db.pin'));
  write('secrets/db-pin', '5678');
  pass();
  expect(live.current.db.pin).toBe('5678');
});

test("under an open root, another program's file that never rests holds no reload back", () => {
  const { live, write } = watch(
    ({ at, write }) => (write('secrets/lease', ''), { secretsDir: at('secrets') }),
    schema.rest(any()),
  );
  write('a.yaml', 'level: debug');
  for (let tick = 0; tick < 20; tick++) {
    write('secrets/lease', String(tick));
    pass(100);
  }
  expect(live.current.level).toBe('debug');
});

describe('a reload never falls back in silence', () => {
  const subject = schema.extend({
    token: string(true, 'dev'),
    note: string(true, 'none'),
    tokens: object(string(), true),
  });
  const mount = ({ at, write }) => {
    for (const name of ['token', 'note', 'tokens.a', 'tokens.b']) write(`secrets/${name}`, 'real');
    write('.env', 'APP_DB_PORT=2');
    return { secretsDir: at('secrets') };
  };

  test.each([
    ["a secret's file is gone", ({ at }) => rmSync(at('secrets/token')), /token: is no longer in its source/],
    ['its folder is gone', ({ at }) => rmSync(at('secrets'), { recursive: true }), /token: is no longer/],
    ['its file is empty', ({ write }) => write('secrets/token', ''), /token: is empty/],
    ['a file is empty', ({ write }) => write('a.yaml', '\n'), /a.yaml: it had settings.*write \{\}/],
    ['an env file is empty', ({ write }) => write('.env', ''), /.env: it had settings/],
  ])('%s', (_name, change, message) => {
    const watching = watch(mount, subject);
    const first = watching.live.current;
    change(watching);
    pass();
    expect([watching.live.current === first, watching.events.map(String)]).toEqual([
      true,
      [expect.stringMatching(message)],
    ]);
  });

  test.each([
    ['a setting that is no secret', 'note', 'note'],
    ['a member that is revoked', 'tokens.a', 'tokens'],
  ])('%s may go', (_name, name, changed) => {
    const { events, at } = watch(mount, subject);
    rmSync(at(`secrets/${name}`));
    pass();
    expect(events).toEqual([changed]);
  });

  test('a store no longer has it, unless a higher source gives it', () => {
    const { live } = watch(() => vault({ token: 'real' }), subject);
    expect([live.reload(vault({})), live.current.token]).toEqual([false, 'real']);
    expect([live.reload({ ...vault({}), env: { APP_TOKEN: 'new' } }), live.current.token]).toEqual([true, 'new']);
  });
});
