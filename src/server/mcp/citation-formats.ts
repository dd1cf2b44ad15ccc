import { z } from 'zod';
import type { Answer, Citation } from '../../protocol/recall/answer';
import { describeHit } from '../../protocol/recall/plain-text';
import { answerForAgent, asData } from '../calls/agent-text';

export const sourceFormat = z.enum(['none', 'inline', 'footnotes', 'json']);
export type SourceFormat = z.infer<typeof sourceFormat>;

/** Outside code, a note's own `[1]` is escaped, so what is left are the markers. */
const codeOrMarker = /(`+)[^`]*\1| ?\[(\d+)\](?!\()/g;

function rewriteMarkers({ answer, citations }: Answer, write: (cited: Citation) => string): string {
  return answer.replace(codeOrMarker, (whole, _code, number) => {
    const cited = citations.find(({ n }) => n === Number(number));
    return cited ? write(cited) : whole;
  });
}

const named = (cited: Citation): string => ` (Source: ${describeHit(cited, { ids: true })})`;

/** An answer with its sources shown as asked. Some clients give the model only the structured result, so both change. */
export function inFormat(given: Answer, format: SourceFormat): { answer: Answer; text: string } {
  if (format === 'footnotes') return { answer: given, text: answerForAgent(given, { footnotes: true }) };
  if (format === 'json') return { answer: given, text: asData(JSON.stringify(given)) };
  const answer = { ...given, answer: rewriteMarkers(given, format === 'inline' ? named : () => '') };
  const unlisted = { ...answer, citations: [] };
  return { answer: format === 'none' ? unlisted : answer, text: answerForAgent(unlisted, { footnotes: true }) };
}
