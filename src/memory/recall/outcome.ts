import type { Progress, RowsEvent } from '../../protocol/api/events';
import type { Answer, Gap, Hit } from '../../protocol/recall/answer';
import { clip } from '../text/clip';
import type { Pick } from './excerpt';
import type { Quoted } from './quoting';
import type { Ranking } from './ranking';

/** A gap, with the question that would close it, if asking memory again could. */
export interface OpenQuestion extends Gap {
  followUp?: string;
}

/** What an answer is worded from: the passages that answer if `found`, and otherwise those that come closest. */
export interface Evidence extends Omit<Ranking, 'notes'> {
  found: boolean;
  confidence: number;
  picks: Pick[];
  /** What a sure answer rests on, and must therefore show. With `part`, it answers that part of the question alone. */
  grounds: { pick: Pick; part?: string }[];
  /** What comes closest to the parts of the question that have no sure answer. */
  unsure?: Pick[];
  gaps: OpenQuestion[];
}

/** What an answer says, apart from the conversation that it belongs to. */
export type Outcome = Omit<Answer, 'conversation_id'>;

/** Receives an answer as it is made. It rejects once the listener has gone, which ends the work. */
export type Report = (progress: Progress | RowsEvent) => Promise<void>;

const blank: Omit<Outcome, 'answer' | 'found' | 'confidence'> = {
  citations: [],
  related: [],
  gaps: [],
  follow_ups: [],
  _provenance: { provider: 'holdover', search: 'keyword', ai_generated: false, content_is_data: true },
};

const rounded = (confidence: number): number => Math.round(Math.min(confidence, 1) * 100) / 100;

export function answered({ text, citations }: Quoted, confidence: number): Outcome {
  return { ...blank, answer: text, found: true, confidence: rounded(confidence), citations };
}

/** Unconfirmed if some passages come close, and otherwise not in memory. */
export function unanswered(related: Hit[], confidence: number, budget: number): Outcome {
  const text = related.length ? 'These passages come closest. Read them to see whether they answer.' : 'Not in memory.';
  return { ...blank, answer: clip(text, budget), found: false, confidence: rounded(confidence), related };
}

/** Sends the citations before the text, so that each marker can be shown as soon as it arrives. */
export async function deliver({ answer, citations }: Outcome, report: Report): Promise<void> {
  for (const citation of citations) await report({ event: 'citation', data: citation });
  for (const text of answer.split(/(?<=\[\d+\])/)) await report({ event: 'delta', data: { text } });
}
