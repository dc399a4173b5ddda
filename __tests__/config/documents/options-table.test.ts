import { any, array, bool, lazy, number, object, oneOf, string } from '../../../src';
import { toMarkdown } from '../../../src/config';
import { labelled } from '../../support/labels';

const cellsOf = (schema, options?) =>
  toMarkdown(schema, options)
    .trim()
    .split('\n')
    .map((line) => line.slice(2, -2).split(' | '));

test.each(
  labelled([
    [number().isOptional(), {}, ['Setting', 'Type']],
    [number(), {}, ['Setting', 'Type', 'Default']],
    [number().withDescription('About'), {}, ['Setting', 'Type', 'Default', 'Description']],
    [number(), { envPrefix: 'APP' }, ['Setting', 'Type', 'Default', 'Variable']],
  ]),
)('%s: a column that is empty in every row is left out', (_row, a, options, header) => {
  expect(cellsOf(object({ a }), options)[0]).toEqual(header);
});

const node = object({ name: string(), children: array(lazy(() => node)) });

test.each(
  labelled([
    [{ plugins: array(object({ name: string(), on: bool() })) }, ['plugins', 'plugins[].name', 'plugins[].on']],
    [{ a: array(object({ b: array(object({ c: bool() })) })) }, ['a', 'a[].b', 'a[].b[].c']],
    [{ a: any([oneOf([false]), array(object({ b: bool() }))]) }, ['a', 'a[].b']],
    [{ a: array(string()) }, ['a']],
    [{ a: array(node) }, ['a', 'a[].name', 'a[].children']],
    [{ retry: object({ times: number() }).withDescription('Retries') }, ['retry', 'retry.times']],
    [{ retry: object({ times: number() }) }, ['retry.times']],
  ]),
)('%s: the rows', (_row, shape, names) => {
  expect(
    cellsOf(object(shape))
      .slice(2)
      .map(([name]) => name),
  ).toEqual(names.map((name) => `\`${name}\``));
});

test("a section's row has its description, and an item's field has no variable", () => {
  const schema = object({
    in: object({ list: array(object({ a: number().withDefault(1) })) }).withDescription('About'),
  });
  const [section, , field] = cellsOf(schema, { envPrefix: 'APP' }).slice(2);
  expect([section.at(-1), field]).toEqual(['About', ['`in.list[].a`', 'a number', '1', '', '']]);
});

test.each(
  labelled([
    [array(object({ password: string().withDefault('hunter2') }))],
    [array(object({ a: oneOf(['hunter2']).withDefault('hunter2') })).isSecret()],
    [array(any([object({ a: oneOf(['hunter2']), b: bool() }), object({ a: oneOf(['x']) })])).isSecret()],
  ]),
)("%s: an item's secret is not shown", (_row, list) => {
  expect(toMarkdown(object({ list }))).not.toContain('hunter2');
});

test("each schema's fields are listed once, where lists refer to each other", () => {
  const names = [...'abcdefghijklmn'];
  const schemas = names.map((own) =>
    object({
      [`${own}Name`]: string(),
      ...Object.fromEntries(names.map((name, index) => [name, array(lazy(() => schemas[index]))])),
    }),
  );
  const table = toMarkdown(object({ all: array(schemas[0]) }));
  expect(names.map((name) => table.split(`.${name}Name`).length - 1)).toEqual(names.map(() => 1));
  expect(table).toContain('Its items are like those of all.');
});
