import { MAX_ISSUES } from '../../helpers/limits';
import { indentLines } from '../../report/errors';
import { moreWarnings } from '../../report/format';

export interface Warner {
  warn(text: string | (() => string)): void;
  /** Gives one last warning that counts those past the limit. */
  finish(): void;
}

export const printWarning = (text: string): void => console.warn(`Configuration warning: ${text}`);

export function warnerFor(onWarning: (text: string) => void): Warner {
  const given = new Set<string>();
  let withheld = 0;
  return {
    warn(warning) {
      if (given.size >= MAX_ISSUES) {
        withheld++;
        return;
      }
      const text = indentLines(typeof warning === 'string' ? warning : warning());
      if (!given.has(text)) onWarning(text);
      given.add(text);
    },
    finish() {
      if (withheld) onWarning(moreWarnings(withheld));
    },
  };
}
