import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { any, array, bool, number, object, oneOf, string } from '../../../src';
import { loadConfig, toEnvExample } from '../../../src/config';
import { explain, testLoads } from '../../support/config';
import { folder } from '../../support/project';

describe('variables', () => {
  const links = {
    APP_PORT: 'tcp://10.0.0.1:80',
    APP_SERVICE_HOST: '10.0.0.1',
    APP_SERVICE_PORT: '80',
    APP_SERVICE_PORT_HTTP: '80',
    APP_PORT_80_TCP: 'tcp://10.0.0.1:80',
    APP_PORT_80_TCP_PORT: '80',
    APP_PORT_80_TCP_ADDR: '10.0.0.1',
  };
  const acronyms = {
    allowedIPs: string(true),
    baseURLs: string(true),
    enableIPv6: string(true),
    db: object({ host: string(true) }, true),
  };
  const all = { allowedIPs: 'a', baseURLs: 'b', enableIPv6: 'c', db: { host: 'd' } };

  testLoads([
    [
      "Kubernetes' links",
      { port: number(true, 1) },
      {},
      { env: links },
      { port: 1 },
      [/^APP_PORT: is ignored, as Kubernetes/],
    ],
    ['a link for a string', { port: string(true) }, {}, { env: links }, {}, [/^APP_PORT: is ignored, as Kubernetes/]],
    ['a link that withEnv names', { at: string().withEnv('APP_PORT') }, {}, { env: links }, { at: links.APP_PORT }],
    [
      'a link with no companion',
      { port: number() },
      {},
      { env: { APP_PORT: links.APP_PORT } },
      [expect.stringMatching(/^port: expected a number/)],
    ],
    [
      'acronyms',
      acronyms,
      {},
      { env: { APP_ALLOWED_IPS: 'a', APP_BASE_URLS: 'b', APP_ENABLE_IPV6: 'c', APP_DB__HOST: 'd' } },
      all,
    ],
    [
      'the names of version 0.1',
      acronyms,
      {},
      { env: { APP_ALLOWED_I_PS: 'a', APP_BASE_UR_LS: 'b', APP_ENABLE_I_PV6: 'c', APP_DB_HOST: 'd' } },
      all,
    ],
    [
      'a stored spelling decides no clash',
      { baseURLs: string(), baseUrls: string() },
      {},
      { env: { APP_BASE_URLS: 'b' } },
      [/^baseURLs and baseUrls would both be set by APP_BASE_URLS;/],
    ],
    [
      'an own name over the derived one',
      { port: number().withEnv('PORT') },
      { '.env': 'PORT=1' },
      { env: { APP_PORT: '2' } },
      [/^port: is also set to another value by APP_PORT/],
    ],
    [
      'an own name in a union with no tag',
      { a: any([object({ x: number(true) }), object({ y: number().withEnv('Y') })]) },
      {},
      { env: { Y: '1' } },
      { a: { y: 1 } },
    ],
    ['an own name on a branch', { a: any([number().withEnv('A'), bool()]) }, {}, { env: { A: '1' } }, { a: 1 }],
    [
      'an own name in a list',
      { a: array(object({ x: number().withEnv('X') }), true) },
      {},
      { env: { X: '1' } },
      [/^a: X cannot be read, as its withEnv\(\) is inside a/],
    ],
    ['no names at all', { a: string(true) }, { '.env': 'A=1' }, { envPrefix: undefined }, [/envPrefix: ''/]],
    [
      'a near miss',
      { port: number(true), host: string(true) },
      { '.env': 'PROT=80\nHOST=h\nHOTS=i\nOTHER=1' },
      { envPrefix: '', env: { PRT: '1' } },
      [/^port: PROT .* did you mean "PORT"\? \(from .env:1\)/],
    ],
    [
      'bindings that are not ours',
      { a: string() },
      {},
      { env: { APP_A: 'a', APP_CACHE: new Map(), DEV: true, run() {} } },
      { a: 'a' },
    ],
  ]);

  test('explainConfig says that a variable is blank', () => {
    expect(explain(object({ a: string(true, 'x') }), {}, { env: { APP_A: '' } })).toEqual([
      ['a', '"x"', 'default, APP_A is blank'],
    ]);
  });

  test('toEnvExample writes one block, with at most one live line, for a shared variable', () => {
    const linesOf = (shape) =>
      toEnvExample(object(shape), { envPrefix: 'APP' })
        .split('\n')
        .filter((line) => line.includes('='));
    const branch = (type, host) =>
      object({ type: type === 'a' ? oneOf([type], true, type) : oneOf([type]), host: string(true, host) });
    expect(linesOf({ db: any([...'abcd'].map((type) => branch(type, 'h'))) })).toEqual([
      'APP_DB_TYPE=a',
      'APP_DB_HOST=h',
    ]);
    expect(linesOf({ db: any([...'abcd'].map((type) => branch(type, type))) })).toEqual([
      'APP_DB_TYPE=a',
      '# APP_DB_HOST=a',
    ]);
    expect(linesOf({ a: string(true, 'x').withEnv('X'), b: string(true, 'x').withEnv('X') })).toEqual(['X=x']);
    expect(linesOf({ a: string(true, 'x').withEnv('X'), b: string(true, 'y').withEnv('X') })).toEqual(['# X=x']);
    expect(
      linesOf({
        a: array(string(), true, ['a', 'b']),
        b: array(string(), true, ['a,b']),
        c: string(true).keepsBlank(),
      }),
    ).toEqual(['APP_A=a,b', `APP_B='["a,b"]'`, '# APP_C=']);
  });

  test('a path may be a URL', () => {
    const { path, write } = folder();
    const [files, envFiles] = [
      [
        pathToFileURL(write('a b.json', '{ "a": 1 }')),
        { path: pathToFileURL(join(path, 'none.json')), optional: true },
      ],
      [pathToFileURL(write('.env', 'B=2'))],
    ];
    expect(loadConfig(object({ a: number(), b: number() }), { files, envFiles, envPrefix: '', env: {} })).toEqual({
      a: 1,
      b: 2,
    });
    expect(() => loadConfig(object({}), { files: [new URL('https://example.com/a.json')] })).toThrow(
      'only a file: URL',
    );
  });
});
