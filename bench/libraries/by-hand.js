// The limit: plain code for the models as they are in the first scenario.
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isNumber = (value) => typeof value === 'number' && value === value;
const isString = (value) => typeof value === 'string';
const isBoolean = (value) => typeof value === 'boolean';

function isRecord(value) {
  if (!isObject(value) || !isObject(value.address)) return false;
  const { id, balance, name, email, bio, active, address } = value;
  const isTop =
    isNumber(id) && isNumber(balance) && isString(name) && isString(email) && isString(bio) && isBoolean(active);
  return isTop && isString(address.street) && isNumber(address.floor) && isBoolean(address.verified);
}

const isPixel = (value) => isNumber(value) && value >= 0 && value <= 1e4;
const isWord = (value) => isString(value) && value.length >= 1;

function isEvent(event) {
  if (!isObject(event)) return false;
  const { kind } = event;
  if (kind === 'click') {
    return isPixel(event.x) && isPixel(event.y) && (event.button === undefined || isNumber(event.button));
  }
  if (kind === 'key') {
    const { code, shift, modifiers } = event;
    return (
      isWord(code) && (shift === undefined || isBoolean(shift)) && Array.isArray(modifiers) && modifiers.every(isString)
    );
  }
  if (kind === 'scroll') {
    const { delta, path } = event;
    return isNumber(delta) && (path === undefined || (Array.isArray(path) && path.every(isNumber)));
  }
  return (
    kind === 'input' &&
    isWord(event.field) &&
    isString(event.text) &&
    (event.note === undefined || isString(event.note))
  );
}

function parseConfig(value) {
  const { name, mode = 'dev', http = {}, db, log = {} } = value;
  const { host = 'localhost', port = 8080, timeout = 30000, cors = false } = http;
  const { url, ssl = true, pool = {} } = db;
  const { min = 0, max = 10, idle = 1000 } = pool;
  const { level = 'info', pretty = false, file = 'app.log' } = log;
  const valid =
    isObject(value) &&
    isObject(http) &&
    isObject(db) &&
    isObject(pool) &&
    isObject(log) &&
    isString(name) &&
    isString(host) &&
    isString(url) &&
    isString(file) &&
    isNumber(port) &&
    isNumber(timeout) &&
    isNumber(min) &&
    isNumber(max) &&
    isNumber(idle) &&
    isBoolean(cors) &&
    isBoolean(ssl) &&
    isBoolean(pretty) &&
    (mode === 'dev' || mode === 'test' || mode === 'prod') &&
    (level === 'debug' || level === 'info' || level === 'warn');
  return (
    valid && {
      name,
      mode,
      http: { host, port, timeout, cors },
      db: { url, ssl, pool: { min, max, idle } },
      log: { level, pretty, file },
    }
  );
}

export default () => ({
  check: (model) => (model.item ? (events) => Array.isArray(events) && events.every(isEvent) : isRecord),
  strip: () => parseConfig,
});
