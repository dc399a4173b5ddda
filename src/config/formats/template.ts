// The syntax of references, as Compose has it: `${NAME}`, or a name with an operator and more text.
import { lastOf } from '../../helpers/groups';
import { MAX_DEPTH } from '../../helpers/limits';

export interface Reference {
  name: string;
  /** `-` gives `rest` for an unset name, `+` gives it for a set one, and `?` makes an unset one an issue. */
  operator?: '-' | '+' | '?';
  /** With a colon before the operator, a blank name counts as unset. */
  refusesBlank?: boolean;
  rest?: Template;
  /** For `?`: the rest as it is written. It is never expanded, as a report shows it. */
  message?: string;
}

export type Template = (string | Reference)[];

const SIGN = /\$\$\{|\$\{|[{}]/g;
const NAME_AND_OPERATOR = /([A-Za-z_][\w.]*)(?:\}|(:?)([-+?]))/y;

/** The index of the `}` that ends a message, or -1. */
function endOfMessage(text: string, from: number, countsBraces: boolean): number {
  for (let index = from, open = 0; index < text.length; index++) {
    if (text[index] === '{' && countsBraces) open++;
    if (text[index] !== '}') continue;
    if (!open) return index;
    open--;
  }
  return -1;
}

function parse(text: string, countsBraces: boolean): Template | undefined {
  /** The templates that are open, each with how many plain braces are open inside it. */
  const open = [{ parts: [] as Template, braces: 0 }];
  let index = 0;
  for (;;) {
    SIGN.lastIndex = index;
    const sign = SIGN.exec(text);
    const current = lastOf(open);
    current.parts.push(text.slice(index, sign?.index));
    if (!sign) return open.length === 1 ? current.parts : undefined;
    index = SIGN.lastIndex;

    if (sign[0] === '}') {
      if (open.length > 1 && !current.braces) open.pop();
      else current.parts.push('}');
      current.braces = Math.max(current.braces - 1, 0);
    } else if (sign[0] !== '${') {
      current.parts.push(sign[0] === '{' ? '{' : '${');
      if (countsBraces) current.braces++;
    } else {
      NAME_AND_OPERATOR.lastIndex = index;
      const [, name, colon, operator] = NAME_AND_OPERATOR.exec(text) ?? [];
      if (!name || open.length > MAX_DEPTH) return undefined;
      index = NAME_AND_OPERATOR.lastIndex;
      const reference = { name, operator, refusesBlank: !!colon } as Reference;
      current.parts.push(reference);
      if (operator === '?') {
        const end = endOfMessage(text, index, countsBraces);
        if (end < 0) return undefined;
        reference.message = text.slice(index, end);
        index = end + 1;
      } else if (operator) {
        reference.rest = [];
        open.push({ parts: reference.rest, braces: 0 });
      }
    }
  }
}

/**
 * Braces inside a reference come in pairs. Where they do not, the first `}` ends it.
 * `undefined` for a `${` that starts no reference, is not closed, or is nested too deeply.
 */
export const parseTemplate = (text: string): Template | undefined => parse(text, true) ?? parse(text, false);

export function isOneReference(text: string): boolean {
  const parts = parseTemplate(text)?.filter((part) => part !== '');
  return parts?.length === 1 && typeof parts[0] === 'object';
}
