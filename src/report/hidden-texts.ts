// Collects the secrets in a callback's input, so that they can be cut out of its message.
import { builtInName, isArray, isObject, isPlainData } from '../helpers/values';
import { isSection } from '../rules/parts';
import { leaves } from '../rules/resolve';
import { hideCredentials, holdsSecret, isHidden, placeUnder, transforms, type Place } from '../secrecy';

/** Past this many values, or characters of secrets, the message is not shown at all. */
export const MAX_SEARCHED = 100_000;

/** A value somewhere in a callback's input. */
interface Part {
  value: unknown;
  at: Place;
  /** Whether a transform above it had a secret in its input, which it may have put under any key. */
  mayBeMoved?: boolean;
}

const hasText = (value: unknown): boolean =>
  value != null && value !== '' && typeof value !== 'boolean' && typeof value !== 'function';

const isCollection = (value: unknown): boolean =>
  isPlainData(value) || isArray(value) || /^(Map|Set)$/.test(builtInName(value));

/** An instance of a class is opened only if it is secret, or a shape describes it. */
const entriesOf = ({ value, at }: Part, isSecret: boolean): Iterable<[PropertyKey, unknown]> => {
  if (isCollection(value)) return isPlainData(value) ? Object.entries(value) : (value as unknown[]).entries();
  const isOpened =
    isObject(value) && !ArrayBuffer.isView(value) && (isSecret || at.rules.flatMap(leaves).some(isSection));
  return isOpened ? Object.entries(value) : [];
};

/** The texts of the hidden values in some inputs, and of `secrets`. It throws if there is too much to search. */
export const hiddenTexts = (place: Place, inputs: readonly unknown[], secrets: readonly unknown[]): string[] => {
  const certain: Place = { ...place, secrecy: 'certain' };
  const queue: Part[] = [
    ...secrets.map((value) => ({ value, at: certain })),
    ...inputs.map((value) => ({ value, at: place })),
  ];
  const [shown, hidden] = [new Set(), new Set()];
  const texts: string[] = [];
  const madeByTransform: unknown[] = [];
  // The loop also reaches the parts that it adds.
  for (const part of queue) {
    if (!hasText(part.value)) continue;
    const hasCredential = typeof part.value === 'string' && hideCredentials(part.value) !== part.value;
    // Broken JSON is hidden for what it may spell. It spells no secret if its schema has none, and it has no credential.
    const isSecret = isHidden(part.at, part.value, () => !holdsSecret(part.at) && !hasCredential);
    const seen = isSecret ? hidden : shown;
    // It may be a secret under a new name, as in `({ token }) => ({ header: token })`.
    if (!isSecret && part.mayBeMoved && !part.at.rules.length && !isCollection(part.value)) {
      madeByTransform.push(part.value);
    } else if (!seen.has(part.value)) {
      seen.add(part.value);
      if (isSecret && !isCollection(part.value)) texts.push(String(part.value));
      // This stands for a credential that `hideCredentials` will find.
      else if (hasCredential && !part.at.public) texts.push('');
      for (const [key, inner] of entriesOf(part, isSecret)) {
        if (queue.length < MAX_SEARCHED) {
          queue.push({
            value: inner,
            at: placeUnder(part.at, key),
            mayBeMoved: part.mayBeMoved || (transforms(part.at) && holdsSecret(part.at)),
          });
        } else if (texts.length || holdsSecret(place)) throw new RangeError();
        else break;
      }
    }
  }
  // What a transform only copied from a harmless key stays harmless.
  return [...texts, ...madeByTransform.filter((value) => !shown.has(value)).map(String)];
};
