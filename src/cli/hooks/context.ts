import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Client } from '../../client/client';
import { originOf } from '../../client/worktree';
import { asData } from '../../protocol/agents/as-data';
import type { AnchoredNote } from '../../protocol/notes/anchor';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { isInside } from '../../protocol/notes/paths';
import { answerAsText } from '../../protocol/recall/plain-text';
import type { HookEvent, HookInput } from './input';
import { SessionMarks } from './session-marks';
import { progressOf } from './transcript';

export interface HookCall {
  input: HookInput;
  root: string;
  client: Client;
  projectId(): Promise<string>;
}

/** The name that Claude Code gives over MCP, so that its checkpoints join the session that the briefing starts. */
const agentId = 'claude-code';
/** Claude Code moves anything over 10,000 characters to a file. This is counted as JSON, and leaves room around it. */
const maxCharacters = 9_000;
const maxNotes = 6;
const noteCharacters = 800;

const reminder =
  "Before you stop: if this session taught you something that a fresh clone would not show (a decision and its reason, a root cause, a trap), propose it with Holdover's checkpoint tool. If not, just stop. You are reminded only once.";

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;

function fenced(text: string): string {
  const data = asData(text);
  const share = maxCharacters / JSON.stringify(data).length;
  return share >= 1 ? data : fenced(cut(text, Math.floor(text.length * share * 0.95)));
}

async function briefing({ input, client, projectId }: HookCall): Promise<string | undefined> {
  const brief = await client.call('bootstrap', { project_id: await projectId(), agent_id: agentId });
  // After a compaction, the notes that were shown are gone from the agent's context.
  if (input.session) new SessionMarks(input.session, 'notes').clear();
  if (!brief.found && brief.rejections.length === 0) return undefined;
  return `Holdover's briefing on this project. Its ask tool answers further questions.\n${fenced(answerAsText(brief, { ids: true }))}`;
}

function noteAsText(path: string, { note, lines }: AnchoredNote): string {
  const state = note.state === 'stale' ? ', stale: the code has changed since' : '';
  const facts = `${formatFileReference({ path, lines })}, note ${note.id}, ${note.date.slice(0, 10)}${state}`;
  return `${note.title} (${facts})\n${cut(note.content, noteCharacters)}`;
}

async function notesOnFile({ input, root, client, projectId }: HookCall): Promise<string | undefined> {
  const given = input.file && resolve(input.cwd ?? root, input.file);
  const file = given && existsSync(given) && realpathSync.native(given);
  if (!file || !isInside(root, file)) return undefined;
  const path = originOf(root, file);
  const { items } = await client.call('notesOnFile', { project_id: await projectId(), path });

  const marks = input.session ? new SessionMarks(input.session, 'notes') : undefined;
  const markOf = ({ note }: AnchoredNote): string =>
    [input.subagent, path, note.id, note.revision, note.state].join(' ');
  const unseen = items.filter((item) => !marks?.has(markOf(item)));
  if (unseen.length === 0) return undefined;
  const shown = unseen.slice(0, maxNotes);
  for (const item of shown) marks?.claim(markOf(item));
  const more = unseen.length > maxNotes ? ` ${unseen.length - maxNotes} more are not shown.` : '';
  const notes = fenced(shown.map((item) => noteAsText(path, item)).join('\n\n'));
  return `Holdover has notes on the file that you are changing. Check your change against them.${more}\n${notes}`;
}

async function remind({ input, projectId }: HookCall): Promise<string | undefined> {
  if (input.isContinuing || !input.session) return undefined;
  const marks = new SessionMarks(input.session, 'reminder');
  if (marks.has('done')) return undefined;
  const progress = progressOf(input.transcript);
  if (progress === 'talked') return undefined;
  // With no backend, a checkpoint would fail.
  if (progress === 'worked') await projectId();
  return marks.claim('done') && progress === 'worked' ? reminder : undefined;
}

/** What the agent is told at each event, if anything. */
export const contextFor: Record<HookEvent, (call: HookCall) => Promise<string | undefined>> = {
  SessionStart: briefing,
  PreToolUse: notesOnFile,
  Stop: remind,
};
