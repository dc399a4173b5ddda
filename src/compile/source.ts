// The only place where anything of the user's enters generated code.
import type { Memo } from '../evaluate/memo';
import { FAILED, type KeyNotes } from '../evaluate/run';
import type { Key } from '../helpers/values';

/** What generated code returns for a value that only the evaluator can answer for, such as one that gets a warning. */
export const UNSURE = Symbol();

/** Returns the output, `FAILED` for a definite no, or `UNSURE`. It may also throw, which means the same as `UNSURE`. */
export type Generated = (value: unknown, depth: number, notes: KeyNotes, memo?: Memo) => unknown;

/** The statement that gives `UNSURE`. It leaves the block that holds a function's whole body. */
export const ASK_THE_EVALUATOR = 'break unsure';

/** Whether the host lets a program generate code. Hosts differ in what they throw where it does not. */
export function mayGenerateCode(): boolean {
  try {
    return !!new Function('');
  } catch {
    return false;
  }
}

/** The body of one generated function, which has the variables `value`, `depth`, `notes` and `memo`. */
export class Source {
  private readonly lines: string[] = [];
  private readonly passed = new Map<unknown, string>();
  private names = 0;

  get length(): number {
    return this.lines.length;
  }

  add(line: string): void {
    this.lines.push(line);
  }

  /** A name for a variable or a label. */
  name(): string {
    return `n${this.names++}`;
  }

  /** Declares a variable, and returns its name. */
  variable(expression: string): string {
    const name = this.name();
    this.add(`let ${name} = ${expression};`);
    return name;
  }

  /** An expression for any value. Text is quoted, and all else is passed in. */
  refer(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    // A Map cannot tell -0 from 0.
    if (Object.is(value, -0)) return '-0';
    if (!this.passed.has(value)) this.passed.set(value, this.name());
    return this.passed.get(value)!;
  }

  /** A key in an object literal, where a bare `__proto__` would set the prototype. */
  property(key: Key): string {
    return typeof key === 'symbol' || key === '__proto__' ? `[${this.refer(key)}]` : this.refer(key);
  }

  call(callee: (...args: never) => unknown, ...args: string[]): string {
    return `${this.refer(callee)}(${args.join(', ')})`;
  }

  get failed(): string {
    return this.refer(FAILED);
  }

  finish<Made>(parameters: string): Made {
    const constants = [...this.passed.values()].map((name, index) => `const ${name} = passed[${index}];`);
    const body = ['"use strict";', ...constants, `return (${parameters}) => {`, ...this.lines, '};'].join('\n');
    return new Function('passed', body)([...this.passed.keys()]) as Made;
  }
}
