// Which member of a record a variable means. Its name cannot spell capitals, dashes or dots.
import { addTo } from '../../helpers/groups';
import type { Key } from '../../helpers/values';
import { constantCase } from '../../helpers/words';
import { isDynamicKey, type Segment } from './segments';
import { looseName, newKeyFor, storedSpellingsOf } from './spelling';

export class RecordKeys {
  /** The keys that lower layers wrote out, by their loose names. */
  private readonly written = new Map<string, string[]>();
  /** The keys that variables made or found, by the variable's words in capitals. */
  private readonly named = new Map<string, string>();
  private readonly variables: Set<string>;

  /** `segments` are the next segments of all the names that lead into the record. */
  constructor(segments: readonly (Segment | undefined)[]) {
    this.variables = new Set(segments.filter(isDynamicKey).map(({ like }) => like.toUpperCase()));
  }

  addWritten(key: Key): void {
    if (typeof key === 'string' && !this.written.get(looseName(key))?.includes(key)) {
      addTo(this.written, looseName(key), key);
    }
  }

  keyFor(words: string): { key: string; isAmbiguous?: true } {
    const capitals = words.toUpperCase();
    // With both APP_R_AB and APP_R_A_B set, the key `ab` is the first one's, though it loosely matches both.
    const isFree = (key: string): boolean => {
      const spellings = [constantCase(key), ...storedSpellingsOf([key])];
      return spellings.includes(capitals) || !spellings.some((spelling) => this.variables.has(spelling));
    };
    const candidates = (this.written.get(looseName(words)) ?? []).filter(isFree);
    const exact = [words, words.toLowerCase()].find((one) => candidates.includes(one));
    if (!exact && candidates.length > 1) return { key: newKeyFor(words), isAmbiguous: true };
    const key = exact ?? candidates[0] ?? this.named.get(capitals) ?? newKeyFor(words);
    this.named.set(capitals, key);
    return { key };
  }
}
