// Seeded, varied inputs, and the answers that every library must give for them.
import { mapValues } from './models.js';

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const pick = (values) => values[Math.floor(random() * values.length)];

function valueOf(model, items, extras) {
  if (model.type === 'string') return random().toString(36).slice(2);
  if (model.type === 'number') return Math.floor(random() * 1e4);
  if (model.type === 'boolean') return random() < 0.5;
  if (model.values) return pick(model.values);
  if (model.branches) return valueOf(pick(model.branches));
  if (model.item) return Array.from({ length: items }, () => valueOf(model.item));
  const given = mapValues(model.fields, (field) =>
    'fallback' in field && random() < 0.5 ? undefined : valueOf(field, items, extras),
  );
  return extras && random() < 0.25 ? { ...given, comment: 'unknown' } : given;
}

function filled(model, value, keeps) {
  const given = value ?? model.fallback;
  if (!model.fields) return given;
  return { ...(keeps && given), ...mapValues(model.fields, (field, key) => filled(field, given[key], keeps)) };
}

/** Gives `count` values, at random places, a type that no model has. */
function spoil(value, count) {
  const places = [];
  const visit = (holder) =>
    Object.entries(holder).forEach(([key, item]) =>
      typeof item === 'object' ? visit(item) : item !== undefined && places.push([holder, key]),
    );
  visit(value);
  for (let done = 0; done < count; done++) {
    const [[holder, key]] = places.splice(Math.floor(random() * places.length), 1);
    holder[key] = [];
  }
  return value;
}

/** `json` is a valid input, but for the task `messages`; `invalid` is one that the task must refuse. */
export function caseOf(model, task, items) {
  const value = valueOf(model, items, task === 'strip' || task === 'keep');
  const answer = task === 'check' ? true : task === 'messages' ? 2 : filled(model, value, task === 'keep');
  const json = JSON.stringify(task === 'messages' ? spoil(value, 2) : value);
  return { json, answer, invalid: task === 'check' && JSON.stringify(spoil(value, 1)) };
}

/** The cheapest copy of a config, for libraries that fill defaults in place. */
export function copy(object) {
  const result = { ...object };
  for (const key in result) if (typeof result[key] === 'object') result[key] = copy(result[key]);
  return result;
}
