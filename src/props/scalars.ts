import { readDuration, toMilliseconds } from '../helpers/text';
import { builtInName, isArray, isObject } from '../helpers/values';
import type { CustomMessage } from '../report/issue';
import { assertArgument, optionIn } from './arguments';
import { Bounded, limit } from './bounded';
import { Chain, constrain, derive, switchOn } from './chain';
import type { Coercible, Leaf, Mark, Marked } from './types';
import { ruleIn } from './verbs';

/** The schema of `Props.string()`. The last argument of each constraint replaces its message. */
export class StringSchema<M extends Mark = never> extends Bounded<Marked<'string', never, M, Leaf<string>>, number> {
  /** Requires a match. The answer is the same each time, with the `g` or `y` flag too. */
  pattern(regexp: RegExp, message?: CustomMessage): this {
    assertArgument(builtInName(regexp) === 'RegExp', 'pattern()', 'a RegExp', regexp);
    // Testing moves `lastIndex`, which must not happen to the caller's object.
    return constrain(this, 'pattern', message, new RegExp(regexp));
  }

  /**
   * Removes the white space around the text, before any constraint runs, wherever this stands in the chain.
   * @example
   * Props.string().min(1).trim().parse(' a '); // => 'a'
   */
  trim(): this {
    return switchOn(this, 'trim', arguments, { trims: true });
  }

  /** Requires an address such as `ada@example.com`. */
  email(message?: CustomMessage): this {
    return constrain(this, 'email', message);
  }

  /** Requires an absolute URL, of any scheme but `javascript:` and `vbscript:`. */
  url(message?: CustomMessage): this;
  /**
   * Requires an absolute URL with one of these schemes, such as `'https'`.
   * @example
   * Props.string().url({ schemes: ['https'] }).accepts('http://example.com'); // => false
   */
  url(options: { schemes?: readonly string[] | undefined }, message?: CustomMessage): this;
  url(options?: unknown, message?: CustomMessage): this {
    if (!isObject(options)) return constrain(this, 'url', (options ?? message) as CustomMessage);
    const schemes = optionIn(options, 'schemes', 'url()');
    if (schemes === undefined) return constrain(this, 'url', message);
    const url = constrain(this, 'url', message, undefined, { hasSchemes: true });
    const areSchemes =
      isArray(schemes) &&
      schemes.length &&
      schemes.every((one) => typeof one === 'string' && /^[a-z][a-z\d+.-]*$/i.test(one));
    assertArgument(areSchemes, 'url(), schemes', 'an array of schemes such as "https"', schemes);
    return constrain(
      url,
      'schemes',
      message,
      (schemes as string[]).map((one) => one.toLowerCase()),
    );
  }

  /** Requires a UUID of any version, in either letter case. */
  uuid(message?: CustomMessage): this {
    return constrain(this, 'uuid', message);
  }

  /** Requires a host name such as `localhost` or `db.example.com`. */
  hostname(message?: CustomMessage): this {
    return constrain(this, 'hostname', message);
  }

  /**
   * Requires something to connect to: an IP address, or a name that may have underscores, as a container's does.
   * @example
   * Props.string().host().accepts('orders_db'); // => true
   */
  host(message?: CustomMessage): this {
    return constrain(this, 'host', message);
  }

  /**
   * Makes a blank variable set this to its text in `loadConfig`. Otherwise a blank variable is unset.
   * @example
   * readEnv(Props.object({ suffix: Props.string().keepsBlank() }), { SUFFIX: '' }); // => { suffix: '' }
   */
  keepsBlank(): this {
    return derive(this, { keepsBlank: true });
  }

  /**
   * Makes `loadConfig` turn the value into an absolute path, before it is checked. A relative path in a file or an env file
   * starts at that file's folder, and any other at the working directory. `~` is the home folder. `parse` leaves it as it is.
   * @example
   * const schema = Props.object({ dataDir: Props.string().isPath().withDefault('.') });
   * loadConfig(schema, { env: {} }); // => { dataDir: process.cwd() }
   */
  isPath(): this {
    return derive(this, { isPath: true });
  }

  /**
   * Makes `loadConfig` take the text exactly as it is given, a blank too. It expands no reference in it, and refuses
   * nothing that looks like a mistake.
   * @example
   * readEnv(Props.object({ item: Props.string().isVerbatim() }), { ITEM: 'op://a/b/c' }); // => { item: 'op://a/b/c' }
   */
  isVerbatim(): this {
    return switchOn(this, 'isVerbatim', arguments, { verbatim: true, keepsBlank: true });
  }

  /** Requires an IPv4 or IPv6 address. */
  ip(message?: CustomMessage): this {
    return constrain(this, 'ip', message);
  }
}

/** The schema of `Props.number()`. The last argument of each constraint replaces its message. */
export class NumberSchema<M extends Mark = never> extends Bounded<
  Marked<'number', never, M, Coercible<number, M>>,
  number
> {
  /** Requires a number above the bound. */
  greaterThan(bound: number, message?: CustomMessage): this {
    return limit(this, 'greaterThan', bound, message);
  }

  /** Requires a number below the bound. */
  lessThan(bound: number, message?: CustomMessage): this {
    return limit(this, 'lessThan', bound, message);
  }

  /** Requires a safe integer. */
  integer(message?: CustomMessage): this {
    return constrain(this, 'integer', message);
  }

  /** Refuses `Infinity` and `-Infinity`. */
  finite(message?: CustomMessage): this {
    return constrain(this, 'finite', message);
  }

  /** Requires an integer from 0 to 65535. */
  port(message?: CustomMessage): this {
    return constrain(this, 'port', message);
  }

  /** Requires a multiple of the step, as decimals read: 0.3 is a multiple of 0.1. */
  multipleOf(step: number, message?: CustomMessage): this {
    assertArgument(Number.isFinite(step) && step > 0, 'multipleOf()', 'a number above 0', step);
    return constrain(this, 'multipleOf', message, step);
  }

  /**
   * Reads decimal text too, such as `-1.5` or `1e3`. The whole text must fit.
   * @example
   * Props.number().coerce().parse('80'); // => 80
   */
  coerce(): NumberSchema<M | 'coerce'> {
    return derive(this, { coerces: true });
  }
}

/** The schema of `Props.bool()`. */
export class BoolSchema<M extends Mark = never> extends Chain<Marked<'bool', never, M, Coercible<boolean, M>>> {
  /**
   * Reads the texts `true`, `false`, `yes`, `no`, `on`, `off`, `1` and `0` too, in any letter case.
   * @example
   * Props.bool().coerce().parse('off'); // => false
   */
  coerce(): BoolSchema<M | 'coerce'> {
    return derive(this, { coerces: true });
  }
}

/** The schema of `Props.bigint()`. */
export class BigIntSchema<M extends Mark = never> extends Bounded<
  Marked<'bigint', never, M, Coercible<bigint, M>>,
  bigint
> {
  /**
   * Reads the text of a decimal integer too.
   * @example
   * Props.bigint().coerce().parse('12'); // => 12n
   */
  coerce(): BigIntSchema<M | 'coerce'> {
    return derive(this, { coerces: true });
  }
}

/** The schema of `Props.date()`. */
export class DateSchema<M extends Mark = never> extends Bounded<Marked<'date', never, M, Coercible<Date, M>>, Date> {
  /**
   * Reads ISO 8601 text too, in UTC where it gives no offset.
   * @example
   * Props.date().coerce().accepts('2030-02-30'); // => false
   */
  coerce(): DateSchema<M | 'coerce'> {
    return derive(this, { coerces: true });
  }
}

/** The schema of `Props.duration()`. Its bounds are bare numbers, or text such as `30s`. */
export class DurationSchema<M extends Mark = never> extends Bounded<
  Marked<'duration', never, M, Leaf<number, number | string>>,
  number | string
> {
  /**
   * Says what a bare number means, in a value, a default or a bound. The output is still milliseconds, so a
   * default that is derived from another duration must say its unit: `${wait * 2}ms`.
   * @example
   * Props.duration().withUnit('s').max(60).parse('1.5'); // => 1500
   */
  withUnit(unit: 'ms' | 's' | 'm' | 'h' | 'd'): this {
    assertArgument(['ms', 's', 'm', 'h', 'd'].includes(unit), 'withUnit()', 'one of "ms", "s", "m", "h", "d"', unit);
    const size = readDuration(`1${unit}`)!;
    const constraints = ruleIn(this).constraints!.map((one) =>
      'bare' in one ? { ...one, operand: toMilliseconds(one.bare, size) } : one,
    );
    return derive(this, { unit: { name: unit, size }, constraints });
  }
}
