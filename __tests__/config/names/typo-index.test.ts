import fc from 'fast-check';
import { typoIndexOf } from '../../../src/config/names/typo-index';
import { isWithin } from '../../../src/helpers/near';

test('the index finds just the names that a comparison with each would, in their order', () => {
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 6, size: 'max' });
  const names = fc.uniqueArray(word, { maxLength: 150, size: 'max' });
  const property = fc.property(names, word, fc.nat(2), (known, typed, edits) => {
    expect(typoIndexOf(known)(typed, edits)).toEqual(known.filter((name) => isWithin(edits, typed, name)));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
