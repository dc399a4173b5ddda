// The messages that a schema's author gives in place of ours.
import { copyData } from '../helpers/copy';
import type { Message } from '../rules/rule';
import type { Issue } from './issue';

/** The issues whose message is the author's, and no longer ours. */
export const reworded = new WeakSet<Issue>();

/** What a message makes of an issue. A function that throws, or returns anything but text, has no message for it. */
const textOf = (message: Message | undefined, issue: Issue): string | undefined => {
  if (typeof message !== 'function') return message;
  try {
    const text = (message as (issue: Issue) => unknown)(copyData(issue) as Issue) as
      Partial<Promise<unknown>> | undefined;
    // An async function's rejection would end the process.
    void text?.catch?.(() => {});
    return typeof text === 'string' ? text : undefined;
  } catch {
    return undefined;
  }
};

/**
 * Gives an issue the first of these messages that has one for it. `lead` goes before fixed text, as in `has an invalid
 * default: `. A function reads that from `params`, and says it in its own language.
 */
export const applyMessages = (issue: Issue, messages: readonly (Message | undefined)[], lead = ''): Issue => {
  if (!messages.some(Boolean)) return issue;
  for (const message of new Set(messages)) {
    const text = textOf(message, issue);
    if (!text) continue;
    const whole = message === text ? lead + text : text;
    if (whole !== issue.message) reworded.add(issue);
    return Object.assign(issue, { message: whole });
  }
  return issue;
};
