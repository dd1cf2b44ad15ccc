import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { type Fields, fieldsOf, firstText, listOf } from './fields';
import { ownWords } from './own-words';
import type { ToolCall, ToolResult } from './tool-calls';
import { type Step, stepsIn } from './transcript-lines';

export type Use = ToolCall & Partial<ToolResult> & { id: unknown };

/** What a conversation has done so far. */
export interface Transcript {
  startedAt?: string;
  requests: string[];
  /** Oldest first. */
  uses: Use[];
  lastMessage?: string;
}

/** A transcript can grow to a gigabyte, and a hook runs after every turn. The task is at its start. */
const startBytes = 500_000;
const endBytes = 6_000_000;
const notARequest = /^(\[Request interrupted|# AGENTS\.md instructions|<[a-z_]+[ >])/;

function textOf(file: string, mostFromEnd: number): string {
  try {
    const { size } = statSync(file);
    if (size === 0) return '';
    const descriptor = openSync(file, 'r');
    const part = (from: number, length: number): string => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.toString('utf8', 0, readSync(descriptor, bytes, 0, length, from));
    };
    const isWhole = size <= startBytes + mostFromEnd;
    const text = isWhole ? part(0, size) : `${part(0, startBytes)}\n${part(size - mostFromEnd, mostFromEnd)}`;
    closeSync(descriptor);
    return text;
  } catch {
    return '';
  }
}

/** Gemini CLI's older transcripts are one object. */
function linesIn(text: string): Fields[] {
  const whole = /^\{\s*\n/.test(text) ? fieldsOf(text) : undefined;
  return whole ? [whole, ...listOf(whole.messages).map(fieldsOf)] : text.split('\n').map(fieldsOf);
}

/** Some agents write a call twice, or again when it ends. */
function usesIn(steps: Step[]): Use[] {
  const uses: Use[] = [];
  const byId = new Map<unknown, Use>();
  for (const step of steps) {
    const known = 'id' in step && step.id ? byId.get(step.id) : undefined;
    if (step.kind === 'result' && known && known.failed !== true) Object.assign(known, step.result);
    if (step.kind !== 'call' || (known?.command === step.call.command && known?.name === step.call.name)) continue;
    const use = { ...step.call, id: step.id };
    uses.push(known?.command && step.call.command ? Object.assign(known, use) : use);
    byId.set(step.id, uses.at(-1) as Use);
  }
  return [...new Set(uses)];
}

/** What an agent replies to a hook's reminder tells nothing of the work. */
function lastMessageIn(steps: Step[]): string | undefined {
  let [last, isReply]: [string | undefined, boolean] = [undefined, false];
  for (const step of steps) {
    if (step.kind === 'reminded') isReply = true;
    else if (step.kind === 'request' && step.text) [last, isReply] = [undefined, false];
    else if (step.kind === 'message' && step.text && !isReply) last = step.text;
  }
  return last;
}

/** Undefined if there is none, or it is in no form that is known. */
export function readTranscript(file: string | undefined, mostFromEnd = endBytes): Transcript | undefined {
  const lines = linesIn(file ? textOf(file, mostFromEnd) : '');
  const steps = lines.flatMap(stepsIn);
  if (steps.length === 0) return undefined;
  const times = lines.map(({ timestamp, startTime }) => Date.parse(firstText(startTime, timestamp) ?? ''));
  const start = times.find((time) => time > 0);
  return {
    startedAt: start ? new Date(start).toISOString() : undefined,
    requests: steps
      .flatMap((step) => (step.kind === 'request' && step.text ? [ownWords(step.text)] : []))
      .filter((text, at, all) => text && !notARequest.test(text) && text !== all[at - 1]),
    uses: usesIn(steps),
    lastMessage: lastMessageIn(steps),
  };
}
