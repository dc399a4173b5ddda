// A feature that the generator does not use is never tried against the others.
import fc from 'fast-check';
import { MEMBERS, membersUnusedBy, VERBS } from '../support/members';

test('the generator uses every builder and method but the verbs, which the properties call', () => {
  const unused = membersUnusedBy(() => {
    // It builds some schemas as it loads, so it must load after the spies are in place.
    const { cases, SEEDED } = jest.requireActual('../support/arbitraries');
    fc.sample(cases(), { ...SEEDED, numRuns: 300 });
  });
  expect(unused).toEqual([]);
  expect(MEMBERS.map(({ name }) => name)).toEqual(expect.arrayContaining(VERBS));
});
