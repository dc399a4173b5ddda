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

test.each([
  ['the token/a is gone', 'the token/a is gone'],
  ['pg://token:hunter2@db/app', 'pg://token:[hidden]@db/app'],
  ['token:1234', 'token:[hidden]'],
  ['http://host/token=1234', 'http://host/token=[hidden]'],
  ['http://host/token:abc', 'http://host/token:[hidden]'],
  ['http://auth:8080/login', 'http://auth:8080/login'],
  ['Xkq-Zvb-Qwr-Pfg-Hjk-Mnb', '[hidden]'],
  ['Abcdfgh-Ebcdfgh-Ibcdfgh-Obcdfgh-Ubcdfgh', '[hidden]'],
  ['Make-Some-Real-Words-Here-Now', 'Make-Some-Real-Words-Here-Now'],
])('%s is shown as %s', (text, shown) => {
  expect(hideCredentials(text)).toBe(shown);
});
