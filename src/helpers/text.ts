// Readers get trimmed text. They take the whole text or none of it, and return `undefined` for none.

/** `0o644` is how a file mode is written, as `0644` could be either. */
const INTEGER = /^([+-]?\d+|0o[0-7]+)$/;
export const readNumber = (text: string): number | undefined => {
  const number = Number(text);
  const isExact = INTEGER.test(text)
    ? Number.isSafeInteger(number)
    : /^[+-]?Infinity$/.test(text) || (/^[\d.e+-]+$/i.test(text) && Number.isFinite(number));
  return isExact ? number : undefined;
};

export const readBoolean = (text: string): boolean | undefined => {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
};

export const readBigInt = (text: string): bigint | undefined => (INTEGER.test(text) ? BigInt(text) : undefined);

/** Reads ISO 8601. With no zone, the time is UTC. */
export const readDate = (text: string): Date | undefined => {
  const [, day = '', dayOfMonth, time = '00:00', hours = '+00', minutes = '00'] =
    /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i.exec(text) ?? [];
  const date = new Date(`${day}T${time}${hours}:${minutes}`);
  // Engines roll February 30 over into March.
  return new Date(day).getUTCDate() === Number(dayOfMonth) && !isNaN(+date) ? date : undefined;
};

/** Months and years are left out, as they have no fixed length. */
export const DURATION_UNITS: [spellings: RegExp, milliseconds: number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1e3],
  [/^(m|mins?|minutes?)$/, 6e4],
  [/^(h|hrs?|hours?)$/, 36e5],
  [/^(d|days?)$/, 864e5],
  [/^(w|wks?|weeks?)$/, 6048e5],
];

/** `30` or `1.5`, with no unit. */
export const BARE_AMOUNT = /^\s*\d+(\.\d+)?\s*$/;

/** `size` is that of the unit. Rounding makes 1.1s exactly 1100. */
export const toMilliseconds = (amount: number, size?: number): number =>
  size ? Number((amount * size).toPrecision(15)) : amount;

/** `size` is what a bare number stands for, where that is stated. */
export const readDuration = (text: string, size?: number): number | undefined => {
  if (size && BARE_AMOUNT.test(text)) return toMilliseconds(Number(text), size);
  if (/^(\d*|Infinity)$/.test(text)) return readNumber(text);
  let total = 0;
  const rest = text.toLowerCase().replace(/(\d+(?:\.\d+)?) ?([a-z]+) ?/gy, (_part, amount: string, unit: string) => {
    total += Number(amount) * (DURATION_UNITS.find(([spellings]) => spellings.test(unit))?.[1] ?? NaN);
    return '';
  });
  return !rest && total < 1e15 ? toMilliseconds(total, 1) : undefined;
};
