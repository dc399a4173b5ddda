// What the benchmark checks, in no library's terms. Each file in libraries/ translates these models.
const string = { type: 'string' };
const number = { type: 'number' };
const boolean = { type: 'boolean' };
const oneOf = (...values) => ({ type: 'oneOf', values });
const array = (item) => ({ type: 'array', item });
const object = (fields) => ({ type: 'object', fields });
const or = (model, fallback) => ({ ...model, fallback });
const optional = (model) => ({ ...model, isOptional: true });
const between = (min, max) => ({ ...number, min, max });
const word = { ...string, minLength: 1 };
const section = (fields) => or(object(fields), {});

const record = object({
  id: number,
  balance: number,
  name: string,
  email: string,
  bio: string,
  active: boolean,
  address: object({ street: string, floor: number, verified: boolean }),
});

const events = array({
  type: 'union',
  branches: [
    object({ kind: oneOf('click'), x: between(0, 1e4), y: between(0, 1e4), button: optional(number) }),
    object({ kind: oneOf('key'), code: word, shift: optional(boolean), modifiers: array(string) }),
    object({ kind: oneOf('scroll'), delta: number, path: optional(array(number)) }),
    object({ kind: oneOf('input'), field: word, text: string, note: optional(string) }),
  ],
});

const config = object({
  name: string,
  mode: or(oneOf('dev', 'test', 'prod'), 'dev'),
  http: section({
    host: or(string, 'localhost'),
    port: or(number, 8080),
    timeout: or(number, 30000),
    cors: or(boolean, false),
  }),
  db: object({
    url: string,
    ssl: or(boolean, true),
    pool: section({ min: or(number, 0), max: or(number, 10), idle: or(number, 1000) }),
  }),
  log: section({
    level: or(oneOf('debug', 'info', 'warn'), 'info'),
    pretty: or(boolean, false),
    file: or(string, 'app.log'),
  }),
});

const fiveDefaults = (name) =>
  section({
    [`${name}Host`]: or(string, 'localhost'),
    [`${name}Port`]: or(number, 8080),
    [`${name}Timeout`]: or(number, 30000),
    [`${name}Enabled`]: or(boolean, false),
    [`${name}Mode`]: or(oneOf('dev', 'test', 'prod'), 'dev'),
  });

const options = object({ http: fiveDefaults('http'), db: fiveDefaults('db'), log: fiveDefaults('log') });

export const mapValues = (fields, change) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value, key)]));

/** The same model with other key names, so that each copy has objects of its own layout. A tag keeps its name. */
function renamed(model, suffix) {
  if (model.item) return { ...model, item: renamed(model.item, suffix) };
  if (model.branches) return { ...model, branches: model.branches.map((branch) => renamed(branch, suffix)) };
  if (!model.fields) return model;
  const entries = Object.entries(model.fields).map(([key, field]) => [
    key === 'kind' ? key : key + suffix,
    renamed(field, suffix),
  ]);
  return { ...model, fields: Object.fromEntries(entries) };
}

const copies = (model, count) => Array.from({ length: count }, (_, index) => renamed(model, index));
const tenfold = (model) =>
  model.item ? model : object(Object.fromEntries(copies(model, 10).map((copy, index) => [`part${index}`, copy])));

/** `task` is the method of a library's adapter that does the work. Keys come in every order, unless `orders` says which. */
export const WORKLOADS = {
  record: { title: 'Record, declared order', model: record, task: 'check', orders: ['declared'] },
  shuffled: { title: 'Record, other orders', model: record, task: 'check', orders: ['reversed', 'sorted', 'rotated'] },
  union: { title: 'Union list', model: events, task: 'check' },
  strip: { title: 'Defaults, strip', model: config, task: 'strip' },
  unknown: { title: 'Defaults, no policy', model: config, task: 'unknown' },
  keep: { title: 'Defaults, keep', model: config, task: 'keep' },
  messages: { title: 'Messages', model: config, task: 'messages' },
};

export const SCENARIOS = {
  one: { title: 'One schema', models: (model) => [model], items: 1000 },
  many: { title: 'Many schemas', models: (model) => copies(model, 10), items: 1000 },
  tenfold: { title: 'Ten times the size', models: (model) => [tenfold(model)], items: 10000 },
};

/** What a program with many libraries' options does. It has a process of its own, and enough inputs for every layout. */
export const SPARSE_OPTIONS = {
  title: 'Sparse options, 20 schemas',
  models: (model) => copies(model, 20),
  inputs: 2000,
  workloads: {
    sparse: { title: 'Sparse options, strip', model: options, task: 'strip' },
    sparseKept: { title: 'Sparse options, keep', model: options, task: 'keep' },
  },
};
