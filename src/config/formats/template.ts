// The syntax of references: `${NAME}`, `${NAME:-fallback}` and `${NAME:?message}`.
import { MAX_DEPTH } from '../../helpers/limits';

export interface Reference {
  name: string;
  /** What stands in for a name that is unset or blank. */
  fallback?: Template;
  /** What to say of a name that is unset or blank. */
  message?: string;
}

export type Template = (string | Reference)[];

const SIGN = /\$\$\{|\$\{|\}/g;
const NAME_AND_OPERATOR = /([A-Za-z_][\w.]*)(\}|:-|:\?)/y;

/** `undefined` for a `${` that starts no reference, is not closed, or is nested too deeply. */
export function parseTemplate(text: string): Template | undefined {
  const open: Template[] = [[]];
  let index = 0;
  for (;;) {
    SIGN.lastIndex = index;
    const sign = SIGN.exec(text);
    const parts = open[open.length - 1]!;
    parts.push(text.slice(index, sign?.index));
    if (!sign) return open.length === 1 ? parts : undefined;
    index = SIGN.lastIndex;

    if (sign[0] === '$${') parts.push('${');
    else if (sign[0] === '}' && open.length === 1) parts.push('}');
    else if (sign[0] === '}') open.pop();
    if (sign[0] !== '${') continue;

    NAME_AND_OPERATOR.lastIndex = index;
    const [, name, operator] = NAME_AND_OPERATOR.exec(text) ?? [];
    if (!name || open.length > MAX_DEPTH) return undefined;
    index = NAME_AND_OPERATOR.lastIndex;
    const reference: Reference = { name };
    parts.push(reference);
    if (operator === ':-') open.push((reference.fallback = []));
    if (operator !== ':?') continue;
    const end = text.indexOf('}', index);
    if (end < 0) return undefined;
    reference.message = text.slice(index, end);
    index = end + 1;
  }
}
