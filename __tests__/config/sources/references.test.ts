import { inspect } from 'node:util';
import { any, number, object, string } from '../../../src';
import { loadConfig, redact } from '../../../src/config';
import { explain, load, testLoadsOf } from '../../support/config';

const S = 'hunter2';
describe('references', () => {
  const schema = object({ a: string(true), n: number(true), password: string(true), free: any(null, true) });
  const on = (env = {}) => ({ env, expand: true });
  const doubling = Array.from({ length: 99 }, (_, n) => `X${n + 1}=\${X${n}}\${X${n}}`).join('\n');
  const chain = Array.from({ length: 9999 }, (_, n) => `X${n + 1}=\${X${n}}`).join('\n');

  testLoadsOf(schema, [
    ['in any order of lines', { '.env': 'APP_A="${B}/${C}"\nB=${C}b\nC=c' }, on(), { a: 'cb/c' }],
    ['by precedence', { '.env': 'B=low\nC=low\nAPP_A=${B} ${C}' }, on({ B: 'high', C: '' }), { a: 'high low' }],
    ['a reference to itself', { '1.env': 'APP_A=a', '2.env': 'APP_A=${APP_A}:b' }, on(), { a: 'a:b' }],
    ['fallbacks', { '.env': 'APP_A=${X:-${Y:-y}}${Z:-z}${W:-${NONE}}' }, on({ Z: '', W: 'w' }), { a: 'yzw' }],
    [
      'what is no reference',
      { '.env': "APP_A=pa$word$2b$10$${X}$(id)}\nAPP_PASSWORD='${X}'" },
      on(),
      { a: 'pa$word$2b$10${X}$(id)}', password: '${X}' },
    ],
    [
      'nothing is expanded twice',
      { '.env': 'APP_A=${X}${Y}\nY=$${Z}' },
      on({ X: '${Z}', APP_PASSWORD: '${Z}', Z: 'z' }),
      { a: '${Z}${Z}', password: '${Z}' },
    ],
    ['a blank name', { 'a.yaml': 'a: x${B}' }, on({ B: '' }), { a: 'x' }],
    [
      'in a file, read by type',
      { 'a.yaml': 'n: ${N}\nfree: { list: ["${N}"] }\na: ${T}' },
      on({ N: '80', T: '{ b: 1 }\nn: 2' }),
      { n: 80, free: { list: ['80'] }, a: '{ b: 1 }\nn: 2' },
    ],
    ['in a named value', {}, { ...on({ N: '1' }), files: [{ name: 'vault', value: { n: '${N}' } }] }, { n: 1 }],
    [
      'a helper under the prefix is no unknown name',
      { '.env': 'APP_BASE=b', 'a.yaml': 'a: ${APP_BASE}' },
      on(),
      { a: 'b' },
    ],
    [
      'an unset name',
      { 'a.yaml': 'a: x\nn: ${NONE}' },
      on(),
      [/^n: refers to NONE, which is not set; .*\(from a.yaml:2\)$/],
    ],
    [
      'a message',
      { '.env': '\nAPP_A=${B:?ask the team}' },
      on({ B: '' }),
      [/^a: refers to B, which is not set: ask the team \(from .env:2\)$/],
    ],
    [
      'one that no setting uses',
      { '.env': 'OTHER=${NONE}\nAPP_A=${NONE}', 'a.yaml': 'n: ${NONE}' },
      on({ APP_A: 'a', APP_N: '1' }),
      { a: 'a', n: 1 },
    ],
    [
      'a cycle',
      { '.env': 'APP_A=${B}\nB=${C}\nC=${B}' },
      on(),
      [/^a: has a cycle of references through B \(from .env:1\)$/],
    ],
    ...['${', '${B', '${}', '${B:c}', '${B:-c', '${$(id)}'].map((text) => [
      `malformed: ${text}`,
      { '.env': `APP_A=${text}` },
      on({ B: 'b' }),
      [/^a: has a \${ that starts no reference/],
    ]),
    [
      'a file that doubles at each line',
      { '.env': `X0=x\n${doubling}\nAPP_A=\${X99}` },
      on(),
      [/^a: is too long once expanded/],
    ],
    ['one that doubles nothing', { '.env': `X0=\n${doubling}\nAPP_A=a\${X99}` }, on(), { a: 'a' }],
    ['a long chain', { '.env': `X0=x\n${chain}\nAPP_A=\${X9999}` }, on(), [/^a: refers through more than 256/]],
    ['the option is false', { '.env': 'APP_A=${B}' }, { expand: false }, { a: '${B}' }],
  ]);

  test.each(['APP_PASSWORD', 'DB_TOKEN', 'APP_PIN'])('what came from %s stays hidden', (name) => {
    const subject = schema.extend({ pin: string(true).isSecret() });
    const files = { '.env': `B=x\${${name}}\nAPP_N=\${B}`, 'a.yaml': 'a: ${B}\nfree: { b: "${B}" }' };
    const more = on({ [name]: S });
    const { config } = load(subject, { ...files, '2.env': 'APP_N=1' }, more);
    expect(config.free).toEqual({ b: `x${S}` });
    expect(
      inspect([load(subject, files, more).error.issues, explain(subject, files, more), redact(subject, config)], {
        depth: 9,
      }),
    ).not.toContain(S);
  });
});

test("the fallback of a secret's reference is secret", () => {
  const schema = object({ dial: string() });
  const files = [{ name: 'file', value: { dial: '${DB_PASSWORD:-hunter2}' } }];
  expect(redact(schema, loadConfig(schema, { env: {}, files, expand: true }))).toEqual({ dial: '[hidden]' });
});
