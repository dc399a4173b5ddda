import { any, array, number, object, oneOf, string } from '../../../src';
import { testLoads } from '../../support/config';

const LISTED = { a: 1 };
const names = array(string()).withShorthand(string(), (name) => [name]);

testLoads([
  [
    "a lone variable for another branch's key of the same name",
    {
      a: any([
        object({ type: oneOf(['disk']), path: string().withEnv('DISK_PATH') }),
        object({ type: oneOf(['s3']), path: string(true).withEnv('S3_PATH') }),
      ]),
    },
    { 'a.yaml': 'a: { type: s3 }' },
    { env: { DISK_PATH: '/x' } },
    { a: { type: 's3' } },
    [/^a.path: is ignored, as it belongs to a branch that is not selected/],
  ],
  [
    "a lone variable that is read as a scalar's shorthand",
    {
      a: string()
        .url()
        .withShorthand(number(), (port) => `http://localhost:${port}`),
    },
    {},
    { env: { APP_A: '80' } },
    { a: 'http://localhost:80' },
  ],
  [
    'an entry that two files have, under a variable',
    { r: object(string()) },
    { 'a.yaml': 'r: { myKey: a }', 'b.yaml': 'r: { myKey: b }' },
    { env: { APP_R_MY_KEY: 'c' } },
    { r: { myKey: 'c' } },
  ],
  [
    'a listed object over another object',
    { a: oneOf([LISTED]) },
    { 'a.yaml': 'a: { b: 2 }' },
    { overrides: { a: LISTED } },
    { a: LISTED },
  ],
  [
    'an item over text',
    { a: array(string()) },
    { 'a.yaml': 'a: text' },
    { env: { APP_A_0: 'x' } },
    ['a: would be lost, as APP_A_0 sets a part of it; remove one of the two (from a.yaml:1)'],
  ],
  [
    'an unset reference is no shorthand',
    { names },
    { 'a.yaml': 'names: ${X}' },
    { expand: true },
    [/^names: refers to X/],
  ],
  [
    'the keys of a union in which no branch fits',
    { a: any([object({ x: number() }), object({ y: number() })]) },
    { 'a.yaml': 'a: { z: 1 }' },
    {},
    [/^a: expected an object/],
  ],
  [
    'an unset reference in a branch that takes anything',
    { a: any([number(), any(Boolean)]) },
    { 'a.yaml': 'a: { b: "${X}" }' },
    { expand: true },
    [/^a.b: refers to X/],
  ],
  [
    'a public setting whose file is missing falls back',
    { a: string(true, 'x').isPublic() },
    {},
    { env: { APP_A_FILE: '/none' }, secretFiles: true, onInvalid: 'warn' },
    { a: 'x' },
    [/^a: cannot read/],
  ],
  [
    'a secret may be missing in a build that also falls back',
    { pin: string(true, 'x').isSecret() },
    { 'a.yaml': 'pin: ${X}' },
    { expand: true, allowMissing: true, onInvalid: 'warn' },
    { pin: 'x' },
    [/^pin: refers to X/],
  ],
]);
