import { asData, holdsData } from '../../protocol/agents/as-data';
import type { Note } from '../../protocol/notes/note';
import type { Answer } from '../../protocol/recall/answer';
import { answerAsText } from '../../protocol/recall/plain-text';

export { asData, holdsData };

export function answerForAgent(given: Answer): string {
  const text = answerAsText(given, { ids: true });
  const body =
    given.found || given.related.length ? asData(text) : `${text}\nIf you find out, save it with checkpoint.`;
  return `${body}\nconversation_id: ${given.conversation_id}`;
}

export function noteForAgent({ title, category, origin, date, state, superseded_by, content }: Note): string {
  const facts = [category, origin, date.slice(0, 10), superseded_by ? `superseded by ${superseded_by}` : state];
  return asData(`${title} (${facts.filter(Boolean).join(', ')})\n\n${content}`);
}

export function listForAgent<Item>(items: Item[], whenEmpty: string, line: (item: Item) => string): string {
  return items.length ? asData(items.map(line).join('\n')) : whenEmpty;
}
