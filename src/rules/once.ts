/** Makes a value on first use and keeps it. The closure holds it, so freezing the owner does no harm. */
export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
