import type { HandoverFacts } from '../../protocol/agents/handover';
import { HoldoverError } from '../../protocol/api/errors';
import { workOnBranch } from './branch-work';
import type { HookCall } from './call';
import { takesContext } from './output';
import { ownWords } from './own-words';
import { filesAmong } from './tool-calls';
import { readTranscript, type Transcript, type Use } from './transcript';

/** This many tool calls without an edit are an investigation, which may have found something out. */
const manyCalls = 10;
const requestsAtEachEnd = 5;
const maxFiles = 50;

const reminder =
  "Before you stop: if this session taught you something that a fresh clone would not show (a decision and its reason, a root cause, a trap), propose it with Holdover's checkpoint tool. If work is unfinished, leave a hand-over with its handover tool. If neither, just stop. You are reminded only once.";

/** Whether a call used Holdover's tool or command of this name to save something. */
const saves = (what: 'checkpoint' | 'handover', { name, command = '', failed }: Use): boolean =>
  !failed &&
  (new RegExp(`holdover.*[_-]${what}$`).test(name) ||
    new RegExp(`holdover(\\.cmd)?['"]? ${what} (?!--(all|clear|json|help)\\b|[|&;>]|2>)`).test(command));

const wasRefused = ({ output = '' }: Use): boolean =>
  /^(The user doesn't want|<tool_use_error>|Permission to)/.test(output);

/** Of these commands, the latest that shares the most words with the one that failed. It may be the same in other words. */
function mostAlike(failed: Use, later: Use[]): Use | undefined {
  const wordsOf = ({ command = '' }: Use): Set<string> => new Set(command.split(/\s+/));
  const words = wordsOf(failed);
  const shared = (use: Use): number => [...wordsOf(use)].filter((word) => words.has(word)).length;
  return later.reduce<Use | undefined>((best, use) => (best && shared(best) > shared(use) ? best : use), undefined);
}

/** The last command that failed, unless the same one has passed since. */
function failureIn(uses: Use[]): HandoverFacts['failure'] {
  const ran = uses.filter((use) => use.command && !wasRefused(use));
  const latest = new Map(ran.map((use) => [use.command, use]));
  const last = ran.findLast((use) => use.failed && latest.get(use.command) === use);
  if (!last) return undefined;
  const after = mostAlike(last, ran.slice(ran.indexOf(last) + 1));
  return {
    command: ownWords(last.command ?? ''),
    output: ownWords(last.output ?? ''),
    ran_after: after && { command: ownWords(after.command ?? ''), passed: after.failed === false },
  };
}

const isEdit = (use: Use): boolean => use.isEdit && !use.failed;

const editedFiles = ({ cwd, root }: HookCall, uses: Use[]): string[] =>
  filesAmong(
    [
      ...new Set(
        uses
          .filter(isEdit)
          .toReversed()
          .flatMap((use) => use.paths),
      ),
    ],
    cwd,
    root,
    true,
  );

const didWork = (call: HookCall, { uses }: Transcript): boolean =>
  uses.length >= manyCalls || uses.some((use) => saves('handover', use)) || editedFiles(call, uses).length > 0;

/** Offers the backend the facts for a hand-over, if the conversation did any work on this branch. */
async function handOver(call: HookCall, whole: Transcript | undefined): Promise<void> {
  const { agent: agent_id, conversation: conversation_id, lastMessage, isContinuing } = call.input;
  if (!whole || !conversation_id || !didWork(call, whole)) return;
  const project_id = await call.projectId();
  if (!project_id) return;
  const transcript = await workOnBranch(call, whole);
  if (!didWork(call, transcript)) return;
  const { requests, uses, startedAt } = transcript;
  const written = uses.findLastIndex((use) => saves('handover', use));
  await call.client.call('saveHandoverFacts', {
    project_id,
    agent_id,
    conversation_id,
    started_at: startedAt,
    requests: requests.filter((_, at) => at < requestsAtEachEnd || at >= requests.length - requestsAtEachEnd),
    files: editedFiles(call, uses).slice(0, maxFiles),
    failure: failureIn(uses),
    // The transcript can lag behind its hooks.
    last_message: ownWords((!isContinuing && lastMessage) || (transcript.lastMessage ?? '')),
    handed_over: written < 0 ? undefined : !uses.slice(written).some(isEdit),
  });
}

/** An agent is often left open, or killed, so the end of each turn may be the last chance for a hand-over. */
export async function atStop(call: HookCall): Promise<string> {
  const { input, marks } = call;
  const transcript = readTranscript(input.transcript);
  await handOver(call, transcript).catch((cause) => {
    if (HoldoverError.from(cause).code !== 'forbidden') throw cause;
  });
  if (input.isContinuing || !takesContext(input, 'Stop') || !marks || marks.has('done')) return '';
  const uses = transcript?.uses;
  if (uses && uses.length < manyCalls && !uses.some((use) => use.isEdit)) return '';
  if (uses?.some((use) => saves('checkpoint', use))) return '';
  // With no backend, a checkpoint would fail.
  return (await call.projectId()) && marks.claim('done') ? reminder : '';
}

export async function atEnd(call: HookCall): Promise<string> {
  await handOver(call, readTranscript(call.input.transcript));
  return '';
}

export async function beforeCompaction(call: HookCall): Promise<string> {
  const { agent, conversation: conversation_id, cause } = call.input;
  // Gemini CLI sends this before every request to its model, whether or not it then compacts.
  const project_id = conversation_id && !(agent === 'gemini' && cause === 'auto') && (await call.projectToRead());
  if (conversation_id && project_id) {
    if (agent !== 'claude-code' && agent !== 'codex') call.marks?.claim('compacted');
    await atEnd(call).finally(() => call.client.call('resetReminders', { project_id, conversation_id }));
  }
  return '';
}
