// Seeded, varied inputs, and the answers that every library must give for them.
import { mapValues } from './models.js';

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const pick = (values) => values[Math.floor(random() * values.length)];

/** The orders in which an object's keys may come. */
const ORDERS = {
  declared: (entries) => entries,
  reversed: (entries) => entries.reverse(),
  sorted: (entries) => entries.sort(([one], [other]) => (one < other ? -1 : 1)),
  rotated: (entries) => [...entries.slice(2), ...entries.slice(0, 2)],
};

function valueOf(model, items, style) {
  if (model.type === 'string') return random().toString(36).slice(2);
  if (model.type === 'number') return Math.floor(random() * 1e4);
  if (model.type === 'boolean') return random() < 0.5;
  if (model.values) return pick(model.values);
  if (model.branches) return valueOf(pick(model.branches), items, style);
  // A list inside an item is short.
  if (model.item) return Array.from({ length: items }, () => valueOf(model.item, pick([0, 1, 2, 3]), style));
  const given = mapValues(model.fields, (field) =>
    ('fallback' in field || field.isOptional) && random() < 0.5 ? undefined : valueOf(field, items, style),
  );
  const entries = Object.entries(style.hasExtras && random() < 0.25 ? { ...given, comment: 'unknown' } : given);
  return Object.fromEntries(ORDERS[pick(style.orders)](entries));
}

function filled(model, value, keeps) {
  const given = value ?? model.fallback;
  if (!model.fields) return given;
  return { ...(keeps && given), ...mapValues(model.fields, (field, key) => filled(field, given[key], keeps)) };
}

const placesIn = (holder) =>
  Object.entries(holder).flatMap(([key, item]) =>
    typeof item === 'object' ? placesIn(item) : item === undefined ? [] : [[holder, key]],
  );

/** Gives `count` values, at random places, a type that no model has. */
function spoil(value, count) {
  const places = placesIn(value);
  for (let done = 0; done < count; done++) {
    const [[holder, key]] = places.splice(Math.floor(random() * places.length), 1);
    holder[key] = [];
  }
  return value;
}

/** `json` is a valid input, but for the task `messages`; `invalid` is one that the task must refuse. */
export function caseOf(model, task, items, orders = Object.keys(ORDERS)) {
  const value = valueOf(model, items, { orders, hasExtras: task !== 'check' && task !== 'messages' });
  if (task === 'messages' && placesIn(value).length < 3) return caseOf(model, task, items, orders);
  const answer = task === 'check' ? true : task === 'messages' ? 3 : filled(model, value, task === 'keep');
  const json = JSON.stringify(task === 'messages' ? spoil(value, 3) : value);
  return { json, answer, invalid: task === 'check' && JSON.stringify(spoil(value, 1)) };
}

/** The cheapest copy of a config, for libraries that fill defaults in place. */
export function copy(object) {
  const result = { ...object };
  for (const key in result) if (typeof result[key] === 'object') result[key] = copy(result[key]);
  return result;
}
