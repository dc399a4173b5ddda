// Readers take the whole text or none of it, and return `undefined` for none.

function readNumber(text: string): number | undefined {
  const number = Number(text);
  const exact = /^[+-]?\d+$/.test(text)
    ? Number.isSafeInteger(number)
    : /^[+-]?Infinity$/.test(text) || (/^[\d.e+-]+$/i.test(text) && Number.isFinite(number));
  return exact ? number : undefined;
}

function readBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

const readBigInt = (text: string): bigint | undefined => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined);

const ISO_DATE = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

function readDate(text: string): Date | undefined {
  const [, day = '', dayOfMonth, time = '00:00', hours = '+00', minutes = '00'] = ISO_DATE.exec(text) ?? [];
  const date = new Date(`${day}T${time}${hours}:${minutes}`);
  // Engines roll February 30 over into March.
  return new Date(day).getUTCDate() === Number(dayOfMonth) && !isNaN(+date) ? date : undefined;
}

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

function readDuration(text: string): number | undefined {
  if (/^(\d*|Infinity)$/.test(text)) return readNumber(text);
  let total = 0;
  const rest = text.toLowerCase().replace(/(\d+(?:\.\d+)?) ?(ms|[smhd]) ?/gy, (_part, amount: string, unit: string) => {
    total += Number(amount) * MILLISECONDS[unit]!;
    return '';
  });
  // Rounding makes 1.1s exactly 1100.
  return rest || total >= 1e15 ? undefined : Number(total.toPrecision(15));
}

const READERS: Record<string, (text: string) => unknown> = {
  number: readNumber,
  boolean: readBoolean,
  bigint: readBigInt,
  date: readDate,
  duration: readDuration,
};

export const readText = (kind: string, text: string): unknown => READERS[kind]?.(text.trim());
