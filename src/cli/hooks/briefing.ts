import { asData } from '../../protocol/agents/as-data';
import { opensWithHandover } from '../../protocol/agents/handover-text';
import { answerAsText } from '../../protocol/recall/plain-text';
import type { HookCall } from './call';

/** Claude Code moves anything over 10,000 characters to a file. This is counted as JSON, and leaves room around it. */
const maxCharacters = 9_000;

function fenced(text: string): string {
  const data = asData(text);
  const share = maxCharacters / JSON.stringify(data).length;
  return share >= 1 ? data : fenced(`${text.slice(0, Math.floor(text.length * share * 0.95)).toWellFormed()}…`);
}

export async function briefing(call: HookCall): Promise<string> {
  const { input, settings, client, marks } = call;
  // A resumed conversation has its briefing. Claude Code's settings say for themselves when the hook runs.
  if (input.cause === 'resume' && input.agent !== 'claude-code') return '';
  const project_id = await call.projectToRead();
  if (!project_id) return '';
  // An agent may run the repository's hook, the user's, and those of Claude Code. The first of them briefs.
  if (marks?.isLeftTo(`${settings.agent} ${settings.user}`, 'briefing') === false) return '';
  marks?.removeOld();

  const { agent: agent_id, conversation: conversation_id } = input;
  const brief = await client.call('bootstrap', { project_id, agent_id });
  const { session_id } = brief;
  if (conversation_id) await client.call('resetReminders', { project_id, agent_id, conversation_id, session_id });
  const hasHandover = opensWithHandover(brief);
  if (!brief.found && !brief.listed_note_ids?.length && !hasHandover && brief.rejections.length === 0) return '';
  const advice = hasHandover
    ? ' If the user goes on with earlier work, check the hand-over against the code first.'
    : '';
  return `Holdover's briefing on this project. Its ask tool answers further questions.${advice}\n${fenced(answerAsText(brief, { ids: true }))}`;
}
