import type { HandoverFacts } from '../../protocol/agents/handover';
import { withoutMiddle } from '../../protocol/agents/handover-text';
import { asksToResume } from './resuming';

/** Together they fit a briefing of the usual size. */
const lengths = { task: 220, request: 140, command: 100, output: 160, message: 300 };
/** Shorter ones are replies, such as "yes" or "the other file". */
const leastWords = 4;

const line = (text: string, max: number): string => withoutMiddle(text.replace(/\s+/g, ' ').trim(), max);

/** A conversation that only took up earlier work has the task of the hand-over that it `follows`. */
export function contentFrom({ requests, failure, last_message }: HandoverFacts, follows: string | undefined): string {
  const own = requests.filter((request) => request.trim() && !asksToResume(request));
  const telling = own.filter((request) => request.trim().split(/\s+/).length >= leastWords);
  const inherited = asksToResume(requests[0] ?? 'continue') && follows?.split('\n')[0]?.replace(/^Task: /, '');
  const [task = own[0], ...later] = [...(inherited ? [inherited] : []), ...telling];
  const latest = later.at(-1);
  const after = failure?.ran_after;
  return [
    `Task: ${task ? line(task, lengths.task) : 'not known'}`,
    latest && `Latest request: ${line(latest, lengths.request)}`,
    failure && `${after ? 'Failed earlier' : 'Last failing command'}: ${line(failure.command, lengths.command)}`,
    failure?.output.trim() && `Its output: ${line(failure.output, lengths.output)}`,
    after && `${after.passed ? 'Passed' : 'Ran'} after it: ${line(after.command, lengths.command)}`,
    last_message?.trim() && `Last message: ${line(last_message, lengths.message)}`,
  ]
    .filter(Boolean)
    .join('\n');
}
