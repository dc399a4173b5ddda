import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../support/project';

describe('types', () => {
  const typed = project();
  [
    'expect-type',
    'hono',
    '@hono/standard-validator',
    '@standard-schema/spec',
    '@trpc/server',
    'zod',
    'valibot',
    'arktype',
  ].forEach((name) => typed.add(name));
  const copy = (name, extension) =>
    typed.write(`${name}.${extension}`, readFileSync(join(__dirname, `types/${name}.ts`)));

  const extensions = Array.from({ length: 100 }, (_, index) => `.extend({ key${index}: number(), last: string() })`);
  const longChain = typed.write(
    'chain.mts',
    `import { number, object, string } from 'propshape';
    const schema = object({ first: string() })${extensions.join('')};
    export const output: { first: string; key0: number; key99: number; last: string } = schema.parse(0);`,
  );

  test.each([
    ['mts', { module: 'nodenext', exactOptionalPropertyTypes: true }, 'typescript'],
    ['cts', { module: 'nodenext', exactOptionalPropertyTypes: true }, 'typescript'],
    ['ts', { module: 'esnext', moduleResolution: 'bundler' }, 'typescript'],
    ['mts', { module: 'nodenext', exactOptionalPropertyTypes: true }, 'typescript-5.4'],
  ])('are exact, and survive declaration emit: .%s with %j under %s', (extension, options, compiler) => {
    const files = [
      'core',
      'entries',
      'options',
      'authors',
      'records',
      'generics',
      'composing',
      'awaiting',
      'results',
    ].map((name) => copy(name, extension));
    if (extension === 'mts') files.push(longChain);
    expect(typed.tsc(files, { declaration: true, ...options }, compiler)).toEqual({ status: 0, output: '' });
  });

  test('are inferred by Standard Schema clients', () => {
    const options = { module: 'nodenext', exactOptionalPropertyTypes: true, skipLibCheck: true, noEmit: true };
    expect(typed.tsc([copy('clients', 'mts')], options)).toEqual({ status: 0, output: '' });
  });

  test('hold no `any`', () => {
    const dist = join(typed.path, 'node_modules/propshape/dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
    const code = files.map((name) => readFileSync(join(dist, name), 'utf8')).join('');
    expect(code).toContain('interface Schema');
    expect(code.replace(/\/\*[^]*?\*\/|^(export|import) \{.*/gm, '')).not.toMatch(/[:<=|,] ?any\b/);
  });
});
