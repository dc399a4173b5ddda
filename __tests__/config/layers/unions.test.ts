// The merge chooses where to place values. The evaluator still passes through every rule.
import { any, lazy, number, object, oneOf, string } from '../../../src';
import { testLoads } from '../../support/config';
import { vault } from '../../support/secrets';

const size = object({ max: number() }).withShorthand(number(), (max) => ({ max }));
const inner = any([oneOf([true]), object({ size, note: string(true) })]);
const around = (union, ...others) => ({ a: any([oneOf([false]), union, ...others]) });
const file = { 'a.yaml': 'a: { size: 5 }' };
const small = inner.refine((it) => it.size.max < 5, 'is too large');
const itself = any([object({ size }), lazy(() => itself)]).transform((it) => [it]);
const tagged = any([
  object({ type: oneOf(['x']).withDefault('x'), size: size.withDefault(1) }),
  object({ type: oneOf(['y']) }),
]);

testLoads([
  ['a refine', around(small), file, {}, [/^a: is too large/]],
  ['a transform', around(inner.transform((it) => it.size.max)), file, {}, { a: 5 }],
  ['a deprecation', around(inner.isDeprecated()), file, {}, { a: { size: { max: 5 } } }, [/^a: is deprecated/]],
  [
    'a later branch, once the refine says no',
    around(
      small,
      inner.transform(() => 'later'),
    ),
    file,
    {},
    { a: 'later' },
  ],
  [
    'beside an unset reference',
    around(small),
    { 'a.yaml': 'a: { size: { max: 5 }, note: "${X}" }' },
    { expand: true, onInvalid: 'warn' },
    [/note: refers to X/, /^a: is too large/],
  ],
  [
    'with no value',
    { a: any([object({ type: oneOf(['z']) }), tagged.transform((it) => it.size.max)]) },
    {},
    {},
    { a: 1 },
  ],
  ['a union that holds itself', { a: itself }, file, {}, { a: [{ size: { max: 5 } }] }],
]);

testLoads([
  [
    "a store's key for a branch that is not selected, beside one that is read",
    { db: any([object({ type: oneOf(['a']) }), object({ type: oneOf(['b']), pin: string() })]) },
    {},
    vault({ 'db.type': 'a', 'db.pin': '1' }),
    { db: { type: 'a' } },
    ['db.pin: is ignored, as it belongs to a branch that is not selected (from vault)'],
  ],
]);

testLoads([
  [
    "a mistyped key stays when a higher layer leaves the default's branch",
    {
      store: any([
        object({ type: oneOf(['disk']) }).strict(),
        object({ type: oneOf(['memory']) }).strict(),
      ]).withDefault({ type: 'disk' }),
    },
    { 'a.yaml': 'store: { szie: 1 }' },
    { env: { APP_STORE_TYPE: 'memory' } },
    [/^store.szie: is not a known key/],
  ],
]);

const redis = { type: oneOf(['redis']), host: string(), port: number() };
const store = any([object(redis), object({ type: oneOf(['memory']) })]).withDefault({
  type: 'redis',
  host: 'a',
  port: 1,
});

testLoads([
  [
    "a file is merged into a tagged union's default",
    { store },
    { 'a.yaml': 'store: { port: 2 }' },
    {},
    { store: { type: 'redis', host: 'a', port: 2 } },
  ],
  [
    'another tag takes nothing from that default',
    { store },
    { 'a.yaml': 'store: { type: memory }' },
    {},
    { store: { type: 'memory' } },
  ],
]);
