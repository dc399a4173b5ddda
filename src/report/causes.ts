// What an error of ours may carry of another as its `cause`, which Node prints with all its fields.
import { isReference } from '../helpers/values';
import { hideCredentials } from '../secrecy';

const SAFE_FIELDS: readonly PropertyKey[] = ['name', 'message', 'code', 'stack'];

/** Loggers print these even where they are inherited. */
const PRINTED_FIELDS = ['cause', 'errors', 'toJSON', Symbol.for('nodejs.util.inspect.custom')];

/** The frames are spared, as a folder's name may look like a token. */
const LINE_THAT_IS_NO_FRAME = /^(?! +at |\S*@\S+:\d+$).+/gm;

function safeField(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(LINE_THAT_IS_NO_FRAME, hideCredentials);
  return typeof value === 'number' ? value : undefined;
}

/**
 * The error itself if it has only a name, a message, a code and a stack, or else a copy with just those. Any other
 * field may hold a secret that the callback got from elsewhere, as the `input` of `new URL()`'s error does.
 */
export function safeCause(thrown: unknown): unknown {
  if (!isReference(thrown)) return safeField(thrown);
  const copy = new Error();
  let isSafe =
    Reflect.ownKeys(thrown).every((key) => SAFE_FIELDS.includes(key)) && !PRINTED_FIELDS.some((key) => key in thrown);
  for (const key of SAFE_FIELDS as string[]) {
    const value = safeField(thrown[key]);
    isSafe &&= value === thrown[key];
    if (value !== undefined) {
      Object.defineProperty(copy, key, { value, writable: true, configurable: true, enumerable: key === 'code' });
    }
  }
  return isSafe ? thrown : copy;
}
