import { withoutMiddle } from '../../protocol/agents/handover-text';

/** The embedder reads less than this, and redacting a whole log would hold up the agent. */
const maxCharacters = 4_000;

/** What agents wrap around a message, a hook's own output included. */
const addition =
  /<(hook_context|system[-_]reminder|session_context|environment_context|ide_\w+|task-notification|local-command-\w+|command-(?:name|message))>[\s\S]*?(?:<\/\1>|$)/g;
const frame =
  /<\/?(?:user_query|untrusted_context|command-args)>|^(?:Chunk ID|Wall time|Original token count|Process Group PGID):.*$|^Output:|<shellId:[^>]*>/gm;
// biome-ignore lint/suspicious/noControlCharactersInRegex: colours and NUL are what is taken out
const control = /\x1b\[[\d;?]*[A-Za-z]|\0/g;

/** A prompt, a message or a command's output as its author gave it, and as the backend takes it. */
export function ownWords(text: string): string {
  const query = /<user_query>([\s\S]*)<\/user_query>/.exec(text.includes('</user_query>') ? text : '')?.[1] ?? text;
  const plain = query.replace(addition, '').replace(frame, '').replace(control, '').trim();
  return withoutMiddle(plain, maxCharacters).toWellFormed();
}
