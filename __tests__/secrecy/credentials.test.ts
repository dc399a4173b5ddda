import { hideCredentials } from '../../src/secrecy';

// These texts are what a pattern would backtrack on. bench/growth.js measures the time that they take.
const COUNT = 50_000;

test.each(
  [
    ['a'],
    ['a:'],
    ['@'],
    ['://'],
    ['//a:1/'],
    ['a '],
    [' '],
    ['"a:'],
    ['--a '],
    ['a.'],
    ['eyJ'],
    ['-----BEGIN '],
    ['pwd=;'],
    ['Aa', '[hidden]'],
    ['a1', '[hidden]'],
    ['a:b@', 'a:[hidden]@'],
    ['token=', 'token=[hidden]'],
    ['token="', 'token=[hidden]'.repeat(COUNT / 2)],
    ['token: ', 'token: [hidden]'],
    ['token=a ', 'token=[hidden] '.repeat(COUNT)],
    ['Basic ', 'Basic [hidden] '.repeat(COUNT / 2)],
  ].map(([unit, shown = unit.repeat(COUNT)]) => [unit, shown]),
)('%j, repeated 50,000 times', (unit, shown) => {
  expect(hideCredentials(unit.repeat(COUNT)) === shown).toBe(true);
});
