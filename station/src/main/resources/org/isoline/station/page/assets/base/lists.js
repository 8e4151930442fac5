/**
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} keyOf
 */
export function grouped(items, keyOf) {
  /** @type {Map<string, Item[]>} */
  const groups = new Map();
  for (const item of items) {
    groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  }
  return groups;
}
