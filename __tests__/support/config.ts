import { sep } from 'node:path';
import { object } from '../../src';
import { explainConfig, loadConfig } from '../../src/config';
import { folder } from './project';

/** Writes the files, and returns options that read them in order. Names that end in .env are env files. */
export function withFiles(contents, more = {}) {
  const { path, write } = folder();
  const paths = Object.entries(contents).map(([name, content]) => write(name, content));
  const warnings = [];
  const short = (text) => text.split(path + sep).join('');
  const options = {
    files: paths.filter((file) => !file.endsWith('.env')),
    envFiles: paths.filter((file) => file.endsWith('.env')),
    env: {},
    envPrefix: 'APP',
    onWarning: (text) => warnings.push(short(text)),
    ...more,
  };
  return { options, warnings, short };
}

/** What loading gives: `config`, or `error` and its `lines`. Paths in messages are cut to file names. */
export function load(schema, contents, more) {
  const { options, warnings, short } = withFiles(contents, more);
  try {
    return { config: loadConfig(schema, options), warnings };
  } catch (error) {
    return { error, lines: short(error.message).split('\n  '), warnings };
  }
}

/** `[the result or its problems, the warnings]` */
export function outcome(schema, contents, more) {
  const { config, lines, warnings } = load(schema, contents, more);
  return [config ?? (lines.length > 1 ? lines.slice(1) : lines), warnings];
}

/** The cells of each row of `explainConfig`. */
export function explain(schema, contents, more) {
  const { options, short } = withFiles(contents, more);
  const [, ...rows] = short(explainConfig(schema, options)).split('\n');
  return rows.map((row) => row.split(/ {2,}/));
}

const like = (expected) =>
  Array.isArray(expected)
    ? expected.map((one) => (one instanceof RegExp ? expect.stringMatching(one) : one))
    : expected;

/** Each row: a name, a shape or a schema, the files, further options, the result or its problems, and the warnings. */
export function testLoads(rows) {
  test.each(rows.map((row) => [row[0], row]))('%s', (_name, [, shape, files, more, expected, warnings = []]) => {
    expect(outcome(shape.parse ? shape : object(shape), files, more)).toEqual([like(expected), like(warnings)]);
  });
}

/** As `testLoads`, for rows that share one schema. */
export function testLoadsOf(schema, rows) {
  testLoads(rows.map(([name, ...rest]) => [name, schema, ...rest]));
}
