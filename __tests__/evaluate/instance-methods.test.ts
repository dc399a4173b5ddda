import { labelled } from '../support/labels';
import { PATHS } from '../support/paths';
import { func, number, object, string } from '../../src';

const s = string();

describe.each(PATHS)('%s', (_path, via) => {
  class Logger {
    #lines = ['a'];
    plain = Math.max;
    kind = Logger;
    own = function () {
      return this.info();
    };
    info() {
      return this.#lines;
    }
  }
  const logger = { info: func(), own: func(), plain: func(), kind: func(), level: s.withDefault('info') };
  test.each(
    labelled([
      ['parse', object(logger)],
      ['parse', object(logger).strip()],
      ['valueOrDefault', object(logger)],
      ['parse', object({ ...logger, level: s.renamedFrom('old') }), { old: 'a' }],
    ]),
  )('a method of an instance still works: %s', (_row, verb, schema, more = {}) => {
    jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
    const output = via(schema)[verb](Object.assign(new Logger(), more));
    expect([output.info(), output.own(), output.plain(1, 2), output.kind]).toEqual([['a'], ['a'], 2, Logger]);
  });
});

test('a method is bound whatever its name, and an old constructor still constructs', () => {
  function Point() {
    this.x = 1;
  }
  function Client() {
    this.Point = Point;
    this.Held = function GetName() {
      return this.name();
    };
  }
  Client.prototype.name = () => 'ada';
  Client.prototype.Inherited = function GetUser() {
    return this.name();
  };
  const output = object({ Inherited: func(), size: number(true, 1) }).parse(new Client());
  expect([output.Inherited(), output.Held(), new output.Point()]).toStrictEqual(['ada', 'ada', new Point()]);
});
