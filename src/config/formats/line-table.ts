// The line of each value of a JSON or TOML file. A file may have millions, and an object for each would fill the heap.
// So a value is known by a hash of its path, in typed arrays. Two paths share one about once in 10^15 pairs.
import type { Lines } from './parsed';

/** Stands for a path: a whole number from 1 to 2^53. */
export type PathId = number;

export const ROOT_ID: PathId = 1;

export function idUnder(parent: PathId, key: PropertyKey): PathId {
  const text = String(key);
  let low = parent ^ (typeof key === 'number' ? 0x7f4a7c15 : 0x9e3779b9);
  let high = Math.floor(parent / 2 ** 32) ^ Math.imul(low, 0x85ebca6b);
  for (let index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : text.length;
    low = Math.imul(low ^ code ^ (high >>> 15), 0x9e3779b1);
    high = Math.imul(high ^ code ^ (low >>> 13), 0x5f356495);
  }
  return (high >>> 11) * 2 ** 32 + ((low ^ (low >>> 16)) >>> 0) || 2;
}

export class LineTable {
  /** An open hash table. A free slot holds 0. Beside each id stand its line, and how many parts were added under it. */
  private ids = new Float64Array(64);
  private lines = new Int32Array(64);
  private sizes = new Int32Array(64);
  private filled = 0;

  private slotOf(id: PathId): number {
    const last = this.ids.length - 1;
    let slot = id & last;
    while (this.ids[slot] && this.ids[slot] !== id) slot = (slot + 1) & last;
    return slot;
  }

  lineOf(id: PathId): number | undefined {
    return this.lines[this.slotOf(id)] || undefined;
  }

  sizeOf(id: PathId): number {
    return this.sizes[this.slotOf(id)]!;
  }

  set(id: PathId, line: number, size = this.sizeOf(id)): void {
    const slot = this.slotOf(id);
    if (!this.ids[slot]) this.filled++;
    this.ids[slot] = id;
    this.lines[slot] = line;
    this.sizes[slot] = size;
    if (this.filled > this.ids.length / 2) this.grow();
  }

  /** A key or an item, which is added with this line if this is its first mention. */
  mention(holder: PathId, key: PropertyKey, line: number): PathId {
    const id = idUnder(holder, key);
    if (this.lineOf(id)) return id;
    this.set(id, line);
    this.set(holder, this.lineOf(holder) ?? 0, this.sizeOf(holder) + 1);
    return id;
  }

  private grow(): void {
    const { ids, lines, sizes } = this;
    this.ids = new Float64Array(2 * ids.length);
    this.lines = new Int32Array(2 * ids.length);
    this.sizes = new Int32Array(2 * ids.length);
    this.filled = 0;
    ids.forEach((id, slot) => id && this.set(id, lines[slot]!, sizes[slot]));
  }

  /** A value that is not in the table shares the line of its holder. */
  linesAt(id: PathId, holdersLine = 0): Lines {
    const line = this.lineOf(id) ?? holdersLine;
    return { line, inner: { size: this.sizeOf(id), get: (key) => this.linesAt(idUnder(id, key), line) } };
  }
}
