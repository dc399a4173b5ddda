import Props from '../../src';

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

/** Each builder and method, with the object that has it. */
export const MEMBERS = [Props, ...new Set(SAMPLES.flatMap(prototypesOf))].flatMap((owner) =>
  Object.getOwnPropertyNames(owner)
    .filter((name) => name !== 'constructor')
    .map((name) => ({ owner, name })),
);

/** The methods that run a schema. */
export const VERBS = [
  ...['validate', 'validateValue', 'accepts', 'parse', 'parseOrDefault', 'safeParse', 'valueOrDefault'],
  ...['parseAsync', 'safeParseAsync', '~standard'],
];

/** The builders and methods, other than the verbs, that `work` does not call. */
export function membersUnusedBy(work) {
  const spies = MEMBERS.filter(({ name }) => !VERBS.includes(name)).map(({ owner, name }) => ({
    name: `${owner.constructor.name}.${name}`,
    spy: jest.spyOn(owner, name),
  }));
  work();
  const unused = spies.filter(({ spy }) => !spy.mock.calls.length).map(({ name }) => name);
  for (const { spy } of spies) spy.mockRestore();
  return unused;
}
