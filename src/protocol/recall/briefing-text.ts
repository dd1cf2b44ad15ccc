import { opensWithHandover } from '../agents/handover-text';
import type { Answer, Briefing } from './answer';

export const indexLabel = 'Other notes, to open by id';

/** A note that a briefing names without giving its words. */
export interface ListedNote {
  note_id: string;
  /** Its title, and its labels if it has any. */
  text: string;
}

export interface ReadableAnswer {
  /** Markdown. */
  text: string;
  index: ListedNote[];
  /** If so, the lines that start with `> ` are the hand-over's. */
  hasHandover: boolean;
}

function listedIn(line: string, ids: string[]): ListedNote | undefined {
  const note_id = ids.find((id) => line.endsWith(`${id})`));
  if (!note_id || !line.startsWith('- ')) return undefined;
  const opening = line.slice('- '.length, -`${note_id})`.length);
  return { note_id, text: opening.endsWith(', ') ? `${opening.slice(0, -2)})` : opening.slice(0, -' ('.length) };
}

/** A briefing is worded for agents. People get its index apart and without ids, and the hand-over's lines unjoined. */
export function readable(answer: Pick<Answer, 'answer'> & Partial<Pick<Briefing, 'listed_note_ids'>>): ReadableAnswer {
  const ids = answer.listed_note_ids ?? [];
  const hasHandover = opensWithHandover(answer);
  const lines = answer.answer.split('\n');
  const at = ids.length && lines.includes(`**${indexLabel}**`) ? lines.lastIndexOf(`**${indexLabel}**`) : lines.length;
  const body = lines.slice(0, at).map((line) => {
    const listed = listedIn(line, ids);
    if (listed) return `- ${listed.text}`;
    return hasHandover && line.startsWith('> ') ? `${line}  ` : line;
  });
  const index = lines.slice(at).flatMap((line) => listedIn(line.replace(/\\\[(\d+)\\\]/g, '[$1]'), ids) ?? []);
  return { text: body.join('\n').trimEnd(), index, hasHandover };
}
