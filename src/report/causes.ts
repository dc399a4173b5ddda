// What an error of ours may carry of another as its `cause`, which Node prints with all its fields.
import { defineKey, isReference } from '../helpers/values';
import { hideCredentials } from '../secrecy';

/** The lines that are frames of a stack are spared, as a folder's name may look like a token. */
const safeField = (value: unknown): unknown => {
  if (typeof value === 'string') return value.replace(/^(?! +at |\S*@\S+:\d+$).+/gm, hideCredentials);
  return typeof value === 'number' ? value : undefined;
};

/**
 * A copy of an error with only its name, its message, its code and its stack. Any other
 * field may hold a secret that the callback got from elsewhere, as the `input` of `new URL()`'s error does.
 */
export const safeCause = (thrown: unknown): unknown => {
  if (!isReference(thrown)) return safeField(thrown);
  const copy = new Error();
  for (const key of ['name', 'message', 'code', 'stack']) {
    const value = safeField(thrown[key]);
    if (value !== undefined) defineKey(copy, key, value, key === 'code');
  }
  return copy;
};
