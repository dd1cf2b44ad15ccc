import { labelsOf } from '../notes/in-force';
import type { Similar, Verdict } from './checkpoint';

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const verdictAsText = ({ model, relation, reason }: Verdict): string => `${model} says ${relation}: ${reason}`;

/** Of a document. The rest is at the lines that are named. */
const linesQuoted = 4;

function quoteOf({ origin, excerpt, mark }: Similar): string[] {
  const lines = (origin && mark ? excerpt.slice(...mark) : excerpt)
    .split(/[\n\r\u2028\u2029]/)
    .filter((line) => line.trim());
  return origin && lines.length > linesQuoted ? [...lines.slice(0, linesQuoted), '…'] : lines;
}

/** The notes that are shown with a checkpoint: a lesson whole, and a document by its closest statement. */
export function similarAsText(similar: Similar[]): string {
  return similar
    .flatMap((hit) => {
      const { note_id, title, origin, lines, date, verdict } = hit;
      const facts = [origin && `${origin}:${lines.join('-')}`, date.slice(0, 10), ...labelsOf(hit)].filter(Boolean);
      const below = [...quoteOf(hit), ...(verdict ? [oneLine(verdictAsText(verdict))] : [])];
      return [
        oneLine(`Similar ${origin ? 'document' : 'note'} ${note_id}: ${title} (${facts.join(', ')})`),
        ...below.map((line) => `  ${line}`),
      ];
    })
    .join('\n');
}
