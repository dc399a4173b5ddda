// Runs each pair of the migration page on both libraries.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Joi from 'joi';
import PropTypes from 'prop-types';
import * as yup from 'yup';
import { z } from 'zod';
import Props from '../../src';
import { filesIn, ROOT } from '../support/project';

const page = readFileSync(join(ROOT, 'docs/migration.md'), 'utf8');
const rows = [...page.matchAll(/^\| `(z\..*?)` +\| `(.*?)` +\|(.*)\|$/gm)].map(([, theirs, ours, note]) => [
  theirs,
  ours,
  note.trim(),
]);
const { 'pairs.js': block } = filesIn('docs/migration.md');
const longPairs = block.split('\n\n').map((pair) => [...pair.replace(/^\/\/.*\n/, '').split(';\n', 2), '']);

const SAMPLES = [
  ...[undefined, null, true, 1, 1.5, NaN, Infinity, '', 'a', 'ab', '2'],
  ...['https://a.test', 'https://a.test/b c', 'localhost:3000'],
  ...[[], ['a'], ['a', true], ['a', 1], [true]],
  ...[{}, { a: 'a' }, { a: 1 }, { a: true }, { a: 'a', b: true }, { a: 'a', b: 'b' }],
];

/** The samples on which the libraries differ, for the rows that say so. */
const DIFFERENCES = {
  'z.coerce.number()': [null, true, Infinity, '', []],
  'z.url()': ['https://a.test/b c', 'localhost:3000'],
  'z.int().default(1.5)': [undefined],
};

function resultsOf(code) {
  const schema = new Function('z', 'Props', `return ${code}`)(z, Props);
  return SAMPLES.map((sample) => schema.safeParse(sample)).map(({ success, data }) => JSON.stringify([success, data]));
}

test('the page has its rows', () => {
  expect(rows.filter(([, , note]) => note).map(([theirs]) => theirs)).toEqual(Object.keys(DIFFERENCES));
});

test.each([...rows, ...longPairs])('%s', (theirs, ours) => {
  const [inZod, inOurs] = [theirs, ours].map(resultsOf);
  expect(SAMPLES.filter((_sample, index) => inZod[index] !== inOurs[index])).toEqual(DIFFERENCES[theirs] ?? []);
  expect(inOurs).toContainEqual(expect.stringContaining('[true'));
});

const REFUSED = 'refused';
const outputOf = ({ success, data }) => (success ? data : REFUSED);

function validateWithYup(schema, sample) {
  return schema.isValidSync(sample) ? schema.validateSync(sample) : REFUSED;
}

function validateWithPropTypes(type, sample) {
  const onError = jest.spyOn(console, 'error').mockImplementation(() => {});
  PropTypes.resetWarningCache();
  PropTypes.checkPropTypes({ sample: type }, { sample }, 'prop', 'Test');
  const hasFailed = onError.mock.calls.length > 0;
  onError.mockRestore();
  return hasFailed ? REFUSED : sample;
}

function validateWithJoi(schema, sample) {
  const { error, value } = schema.validate(sample);
  return error ? REFUSED : value;
}

describe.each([
  ['Joi', Joi, validateWithJoi],
  ['yup', yup, validateWithYup],
  ['PropTypes', PropTypes, validateWithPropTypes],
])('the table for %s', (name, library, validate) => {
  const pairs = page.matchAll(new RegExp(`^\\| \`(${name}\\..*?)\` +\\| \`(.*?)\` +\\|$`, 'gm'));

  test.each([...pairs].map(([, theirs, ours]) => [theirs, ours]))('%s', (theirs, ours) => {
    const samples = [...SAMPLES, [{ a: 1 }, { a: 1 }], [{ a: 1 }, { a: 2 }, {}, {}]];
    const [inTheirs, inOurs] = [theirs, ours].map((code) =>
      new Function(name, 'Props', `return ${code}`)(library, Props),
    );
    const ourResults = samples.map((sample) => outputOf(inOurs.safeParse(sample)));
    expect(ourResults).toEqual(samples.map((sample) => validate(inTheirs, sample)));
    expect(new Set(ourResults).size).toBeGreaterThan(1);
  });
});
