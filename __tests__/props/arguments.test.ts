import { any, bool, number, object, removed, SchemaError, string } from '../../src';
import { labelled } from '../support/labels';
import { thrownBy } from '../support/paths';
afterEach(() => jest.restoreAllMocks());

const site = object({ baseUrl: string().url(), assetUrl: string().max(20), size: number() })
  .withDerivedDefault('assetUrl', ['baseUrl'], ({ baseUrl }) => `${baseUrl}/a`)
  .withDerivedDefault('size', ['assetUrl'], ({ assetUrl }) => assetUrl.length);

const pair = object({ a: string(true), b: object({ c: string(true) }) });
test.each(
  labelled([
    [() => pair.requires('z', ['a']), 'requires(): expected a key of the shape, received "z"'],
    [() => pair.requires({}, ['a']), 'requires(): expected a key, or keys with their values'],
    [() => pair.requires('a', [['b', 'z']]), 'expected a key of the shape, received "z"'],
    [() => pair.requires('a', [['a', 'z']]), 'expected a key of the shape, received "z"'],
    [() => pair.atLeastOne([]), 'atLeastOne(): expected an array of at least one key'],
    [() => pair.atMostOne(['a'], 5), 'atMostOne(), message: expected a string'],
    [() => pair.refineKeys(['a']), 'refineKeys(): expected a function'],
    [() => pair.refineKeys([['b', 'c']], Boolean), 'refineKeys(): expected a key of the shape'],
    [() => pair.requires('a', ['b']).omit(['a']), 'omit(): expected to keep each key that a rule'],
    [() => site.pick(['assetUrl', 'size']), 'pick(): expected to keep each key that a rule'],
    [() => pair.withDerivedDefault('a', ['a'], String), 'neither this nor an earlier default'],
    [() => site.withDerivedDefault('baseUrl', ['size'], String), 'neither this nor an earlier default'],
    [() => object({ a: string().renamedFrom('b'), b: string() }), 'expected a key that is not in use, received "b"'],
    [() => string().renamedFrom(1), 'renamedFrom(): expected a string'],
    [() => string().isDeprecated(true), 'isDeprecated(): expected a string'],
    [() => removed(), 'removed(): expected a message'],
    [() => string().withShorthand(bool, String), 'withShorthand(): expected a schema'],
    [() => string().withShorthand(bool()), 'withShorthand(), expand: expected a function'],
    [() => pair.strict({ depe: true }), 'strict(): expected { deep }'],
    [() => pair.rest({}), 'rest(): expected a schema'],
    [() => object(string()).keys(object({})), 'keys(): expected a schema for strings'],
    [() => object(string()).keys(string().transform(String)), 'takes no transform'],
    [() => string().url({ schemes: ['https:'] }), 'url(), schemes: expected an array of schemes'],
    [() => any().withDefaultFrom(Object, { copy: 'no' }), 'withDefaultFrom(), copy: expected a boolean'],
    [() => string().withEnv('A', 'B C'), 'withEnv(): expected a variable name'],
    [() => string().parseOrDefault('', 'name', 5), 'onWarning: expected a function'],
  ]),
)('a wrong argument: %s', (_row, build, message) => {
  expect(thrownBy(build)).toBeInstanceOf(SchemaError);
  expect(build).toThrow(message);
});
