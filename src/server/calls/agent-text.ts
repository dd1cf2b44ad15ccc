import { asData, holdsData } from '../../protocol/agents/as-data';
import { opensWithHandover } from '../../protocol/agents/handover-text';
import { labelsOf } from '../../protocol/notes/in-force';
import type { NotePart } from '../../protocol/notes/note';
import type { Answer, Briefing, Hit } from '../../protocol/recall/answer';
import { answerAsText, describeHit, hitAsText, type TextOptions } from '../../protocol/recall/plain-text';

export { asData, holdsData };

const decide = 'Decide whether these passages answer the question.';
const saveIt = 'If you find out, save it with checkpoint.';

function adviceOn(given: Answer): string | undefined {
  if (opensWithHandover(given)) return 'Check the hand-over against the code before you go on.';
  if ('session_id' in given) return given.found ? undefined : 'Save what you learn with checkpoint.';
  if (given.found && given.gaps.some(({ kind }) => kind === 'uncovered'))
    return `Only part of the question has a sure answer. Do not guess the rest. ${saveIt}`;
  if (given.found) return `${decide} They very likely do.`;
  return given.related.length ? `${decide} If not, do not guess from them. ${saveIt}` : saveIt;
}

/** The evidence inside the fence, and Holdover's own advice outside it. */
export function answerForAgent(
  given: Answer & Partial<Pick<Briefing, 'rejections' | 'listed_note_ids'>>,
  options?: TextOptions,
): string {
  const text = answerAsText(given, { ...options, ids: true });
  const isRetrieved =
    given.found ||
    given.related.length > 0 ||
    Boolean(given.rejections?.length || given.listed_note_ids?.length) ||
    opensWithHandover(given);
  return [isRetrieved ? asData(text) : text, adviceOn(given), `conversation_id: ${given.conversation_id}`]
    .filter(Boolean)
    .join('\n');
}

/** Each hit with its passage while the budget lasts, and then by name alone. */
export function hitsForAgent(hits: Hit[], budget = Infinity): string {
  let spent = 0;
  const texts = hits.map((hit) => {
    spent += hit.excerpt.length;
    return (spent <= budget ? hitAsText : describeHit)(hit, { ids: true });
  });
  return hits.length ? asData(texts.join('\n\n')) : 'No notes match.';
}

export function noteForAgent(note: NotePart): string {
  const { title, category, origin, date, superseded_by, content, part } = note;
  const state = labelsOf(note).join(', ') || note.state;
  const facts = [category, origin, date.slice(0, 10), superseded_by ? `superseded by ${superseded_by}` : state];
  const text = asData(`${title} (${facts.filter(Boolean).join(', ')})\n\n${content.trimEnd()}`);
  if (!part) return text;
  const more = part.next_offset === null ? '' : ` To read on, call read_note with offset ${part.next_offset}.`;
  return `${text}\nThese are lines ${part.lines.join('-')} of ${part.line_count}.${more}`;
}

export function listForAgent<Item>(items: Item[], whenEmpty: string, line: (item: Item) => string): string {
  return items.length ? asData(items.map(line).join('\n')) : whenEmpty;
}
