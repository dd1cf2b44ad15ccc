import { briefing } from './briefing';
import type { HookCall } from './call';
import type { HookInput } from './input';
import { ownWords } from './own-words';
import { filesAmong } from './tool-calls';
import { readTranscript } from './transcript';

const maxFiles = 10;
const maxWords = 100;
const recentBytes = 300_000;
/** For an agent that gives no exit status at all. */
const errorLine = /^.{0,40}\b(\w*error|\w*exception|err!|fatal|panic|failed|failing)(\W|$)/im;

async function forPrompt(call: HookCall, prompt: string | undefined): Promise<string> {
  const words = ownWords(prompt ?? '');
  // Some agents start no session after a compaction, which takes the briefing with it.
  const owed = call.marks?.take('compacted') ? await briefing(call) : '';
  return [owed, words && (await call.remind({ prompt: words }))].filter(Boolean).join('\n\n');
}

export const atPrompt = (call: HookCall): Promise<string> => forPrompt(call, call.input.prompt);

export async function atFile(call: HookCall): Promise<string> {
  const { paths, command = '' } = call.input.call;
  // Codex reads files through its shell.
  const words = command.split(/[\s"'`;|&<>()]+/, maxWords).filter((word) => /\w[./]\w/.test(word));
  const files = filesAmong([...paths, ...words], call.cwd, call.root).slice(0, maxFiles);
  return files.length ? call.remind({ files }) : '';
}

export async function atFailure(call: HookCall): Promise<string> {
  const { call: tool, result, isInterrupted } = call.input;
  const failure = { command: ownWords(tool.command ?? ''), output: ownWords(result.output) };
  return isInterrupted || !(failure.command || failure.output) ? '' : call.remind({ failure });
}

/** Codex gives a hook no exit status, but has just written it to its transcript. */
function hasFailed({ call, result, transcript }: HookInput): boolean {
  const recorded = (): boolean | undefined =>
    readTranscript(transcript, recentBytes)?.uses.findLast(({ id }) => id && id === call.id)?.failed;
  return result.failed ?? recorded() ?? errorLine.test(result.output.slice(-2_000));
}

/** Cursor takes no context with a prompt, so a prompt's notes come with the first tool that follows it. */
async function forEarlierPrompt(call: HookCall): Promise<string> {
  const { agent, turn, transcript } = call.input;
  if (agent !== 'cursor' || !turn || !call.marks || call.marks.has(turn) || !(await call.projectToRead())) return '';
  return call.marks.claim(turn) ? forPrompt(call, readTranscript(transcript)?.requests.at(-1)) : '';
}

export async function afterTool(call: HookCall): Promise<string> {
  if (call.input.call.command && hasFailed(call.input)) return atFailure(call);
  return (await forEarlierPrompt(call)) || atFile(call);
}
