// A feature that the generator does not use is never tried against the others.
import fc from 'fast-check';
import Props from '../../src';

const VERB = 'It runs a schema, and the properties call it.';

/** What the generator need not use, and why. */
const EXEMPT = Object.fromEntries(
  ['validate', 'validateValue', 'accepts', 'parse', 'parseOrDefault', 'safeParse', 'valueOrDefault', '~standard'].map(
    (verb) => [verb, VERB],
  ),
);

/** One schema of each class. */
const SAMPLES = [
  ...['string', 'number', 'bool', 'bigint', 'date', 'duration', 'array'].map((name) => Props[name]()),
  Props.object({}),
  Props.object(Props.any()),
];

const prototypesOf = (object) => {
  const prototype = Object.getPrototypeOf(object);
  return Object.getPrototypeOf(prototype) ? [prototype, ...prototypesOf(prototype)] : [];
};

test('the generator uses every builder and method that is not exempt', () => {
  const owners = [Props, ...new Set(SAMPLES.flatMap(prototypesOf))];
  const members = owners.flatMap((owner) =>
    Object.getOwnPropertyNames(owner)
      .filter((name) => name !== 'constructor')
      .map((name) => ({ owner, name })),
  );
  const spies = members
    .filter(({ name }) => !(name in EXEMPT))
    .map(({ owner, name }) => ({ name: `${owner.constructor.name}.${name}`, spy: jest.spyOn(owner, name) }));

  // It builds some schemas as it loads, so it must load after the spies are in place.
  const { cases, SEEDED } = jest.requireActual('../support/arbitraries');
  fc.sample(cases(), { ...SEEDED, numRuns: 300 });

  expect(spies.filter(({ spy }) => !spy.mock.calls.length).map(({ name }) => name)).toEqual([]);
  expect(Object.keys(EXEMPT).filter((name) => !members.some((member) => member.name === name))).toEqual([]);
});
