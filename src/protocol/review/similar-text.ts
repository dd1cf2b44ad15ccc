import type { Similar, Verdict } from './checkpoint';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const verdictAsText = ({ model, relation, reason }: Verdict): string => `${model} says ${relation}: ${reason}`;

/** The notes that are shown with a checkpoint, each with the id to supersede it by. */
export function similarAsText(similar: Similar[]): string {
  return similar
    .flatMap(({ note_id, title, origin, date, state, excerpt, verdict }) => {
      const facts = [origin, date.slice(0, 10), state !== 'current' && state].filter(Boolean).join(', ');
      const below = [excerpt, ...(verdict ? [verdictAsText(verdict)] : [])];
      return [`Similar note ${note_id}: ${oneLine(title)} (${facts})`, ...below.map((line) => `  ${oneLine(line)}`)];
    })
    .join('\n');
}
