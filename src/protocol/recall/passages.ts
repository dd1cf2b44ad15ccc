import type { Answer, Hit } from './answer';

/** The passages of each note, in the order of each note's first. */
export function byNote<Item extends Hit>(hits: Item[]): [Item, ...Item[]][] {
  const notes = new Map<string, [Item, ...Item[]]>();
  for (const hit of hits) notes.set(hit.note_id, [...(notes.get(hit.note_id) ?? []), hit] as [Item, ...Item[]]);
  return [...notes.values()];
}

/** The headings between a note's title and a passage. */
export function sectionOf({ heading, title }: Pick<Hit, 'heading' | 'title'>): string {
  return `${heading} > `.startsWith(`${title} > `) ? heading.slice(title.length + ' > '.length) : heading;
}

/** A mark that covers the whole passage points at nothing. */
export function markOf({ mark, excerpt }: Pick<Hit, 'mark' | 'excerpt'>): [number, number] | undefined {
  return mark && mark[0] < mark[1] && mark[1] - mark[0] < excerpt.trim().length ? mark : undefined;
}

/**
 * Whether an answer's text only quotes its passages, so that showing them says it all.
 * A model's answer, a list, a briefing and an answer from several projects have words or an order of their own.
 */
export function isPassagesAlone(answer: Answer): boolean {
  if (!answer.found) return answer.related.length > 0;
  return !answer._provenance.ai_generated && !answer.list && !('session_id' in answer) && !('results' in answer);
}

/** What stands above passages that memory is not sure of. */
export const unconfirmedLabel = 'Closest passages, unconfirmed';
