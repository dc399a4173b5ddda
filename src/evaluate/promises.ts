// The error for a callback that returns a promise. Each container that it passes adds its key, so it names the setting.
import { SchemaError } from '../report/errors';
import { renderPathStart } from '../report/render';

const paths = new WeakMap<object, readonly PropertyKey[]>();

export const promiseError = (path: readonly PropertyKey[]): SchemaError => {
  // When a zod transform throws, zod runs the schema again asynchronously, and returns a rejected promise.
  const error = new SchemaError(
    `A callback returned a promise${path.length ? ` for ${renderPathStart(path)}` : ''}, but checks must be synchronous here; ` +
      "call parseAsync to await them. If this is another library's schema, it may have thrown instead",
  );
  paths.set(error, path);
  return error;
};

export const isPromiseError = (thrown: unknown): boolean => paths.has(thrown as object);

/** What to throw on from the value under a key. */
export const thrownUnder = (key: PropertyKey | undefined, thrown: unknown): unknown => {
  const path = paths.get(thrown as object);
  return path && key !== undefined ? promiseError([key, ...path]) : thrown;
};
