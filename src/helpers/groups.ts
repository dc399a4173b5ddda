/** Adds an item to the list that a map has under a key. */
export const addTo = <Name, Item>(groups: Map<Name, Item[]>, name: Name, item: Item): void => {
  const group = groups.get(name);
  if (group) group.push(item);
  else groups.set(name, [item]);
};

/** One text for each path, to use as a map's key. */
export const pathKey = (path: readonly PropertyKey[]): string => JSON.stringify(path.map(String));

export const lastOf = <T>(items: readonly T[]): T => items[items.length - 1]!;
