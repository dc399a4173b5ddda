// `expand: true` mends all the references of a file at once, so they share one warning.
import { issueText } from '../../report/errors';
import { count } from '../../report/render';

export interface UnexpandedValue {
  path: PropertyKey[];
  source: string;
  /** Whether it would still be refused with `expand: true`, as `${HOST:localhost}` would. */
  isMalformed: boolean;
}

// What stands between the braces may be part of a password, so these messages do not quote it.
const NOT_EXPANDED = 'holds a ${NAME} reference, which is not expanded; pass expand: true, or expand: false to keep it';
const NOT_EXPANDABLE =
  'holds a ${ that is not expanded; write ${NAME} or ${NAME:-fallback} and pass expand: true, or pass expand: false to keep it';

/** The warning stands at a malformed reference if there is one, since the option alone would not mend that. */
export function unexpandedWarning(inOneFile: readonly UnexpandedValue[]): string {
  const { path, source, isMalformed } = inOneFile.find((one) => one.isMalformed) ?? inOneFile[0]!;
  const others = inOneFile.length > 1 ? `; this file has ${count(inOneFile.length - 1, 'more such value')}` : '';
  return issueText({ path, source, message: (isMalformed ? NOT_EXPANDABLE : NOT_EXPANDED) + others });
}
