import { join } from 'node:path';
import { object, string } from '../../../src';
import { loadConfig } from '../../../src/config';
import { folder } from '../../support/project';

describe('a missing file', () => {
  function loadFrom(present, listed, more) {
    const { path, write } = folder();
    for (const name of present) write(name, '{}');
    const lines = [];
    const files = listed.map((name) => ({ path: join(path, name), optional: true, ...more }));
    try {
      loadConfig(object({ a: string() }), { files, onWarning: (text) => lines.push(text) });
    } catch (error) {
      lines.push(error.message.split('\n').pop());
    }
    return lines.map((line) => line.replaceAll(`${path}/`, ''));
  }

  test.each([
    [
      ['config.yml'],
      ['config.yaml'],
      ['Cannot read config.yml: the program looks for config.yaml; rename it, or list it in files'],
    ],
    [['Config.json'], ['config.yaml'], [expect.stringMatching(/^Cannot read Config.json: the program looks/)]],
    [
      ['conf.d/a.yaml'],
      ['conf.d/*.yaml'],
      ['Cannot read conf.d/*.yaml: no file has that name; a path is never a pattern, so list each file'],
    ],
    [['config.yml'], ['config.yaml', 'config.yml'], []],
    [['config.js', 'config.yaml.example', 'config.local.yaml'], ['config.yaml'], []],
  ])('with %j there, and %j listed', (present, listed, refusal) => {
    expect(loadFrom(present, listed)).toEqual(refusal.length ? refusal : [`Looked for, and not found: ${listed[0]}`]);
  });

  test('a required one gets the same advice', () => {
    expect(loadFrom(['a.yml'], ['a.yaml'], { optional: false })).toEqual([
      expect.stringContaining('did you mean a.yml?'),
    ]);
    expect(loadFrom([], ['*.yaml'], { optional: false })).toEqual([expect.stringContaining('never a pattern')]);
  });
});
