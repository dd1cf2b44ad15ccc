import { HoldoverError } from '../../protocol/api/errors';
import { withoutThinking } from '../../protocol/models/model-reply';
import type { AskRequest } from '../../protocol/recall/answer';
import type { Prompt } from '../ports/language-model';
import type { Report } from '../recall/outcome';
import { clip } from '../text/clip';
import { termsOf, wordsOf } from '../text/terms';
import { replyTo, type Writer } from './judge';
import { claimedWords } from './support';

/** What a model made of a question in a conversation. */
export interface Reference {
  /** Words of the earlier topic, or empty for a new subject. Undefined when no model decided. */
  subject?: string;
  /** The line that tells the user. */
  notice?: string;
  /** The model failed, and is not worth a second wait. */
  hasFailed?: boolean;
}

const questionLength = 1_000;
const system = `You are given two questions from one conversation. Decide whether the new question depends on the earlier one. Answer neither.
If it does, write ABOUT: and the words of the earlier question that it refers to. If it has a subject of its own, write NEW.

Earlier question: Why do we store invoices in Postgres?
New question: Who decided that?
ABOUT: store invoices in Postgres

Earlier question: Why do we store invoices in Postgres?
New question: How are releases tagged?
NEW`;

/** Undefined when the earlier topic could add nothing to the question. */
export function followUpPrompt(question: string, topic: string | undefined): Prompt | undefined {
  const asked = new Set(termsOf(question));
  if (!topic || claimedWords(topic).every(({ term }) => asked.has(term))) return undefined;
  const line = (text: string): string => clip(text, questionLength).replace(/\s+/g, ' ');
  return { system, user: `Earlier question: ${line(topic)}\nNew question: ${line(question)}\n\nABOUT or NEW?` };
}

/** Only words of the earlier topic are taken, so a model cannot put a question of its own. */
function referenceIn(reply: string, topic: string, model: string): Reference {
  const [, verdict = '', named = ''] = /^\W*(NEW|ABOUT)\b(.*)/i.exec(withoutThinking(reply)) ?? [];
  if (verdict.toUpperCase() === 'NEW') return { subject: '', notice: `${model} read this as a new subject.` };
  const terms = new Set(termsOf(named));
  const words = wordsOf(topic).filter(({ term }) => terms.has(term));
  const subject = [...new Set(words.map(({ text }) => text))].join(' ');
  if (claimedWords(subject).length > 0) return { subject, notice: `${model} read this as being about: ${subject}.` };
  return { notice: `${model} did not say what this question refers to, so Holdover went by its wording.` };
}

/** Has the model say what a question refers to. The caller's own model has said so already, in the request. */
export async function judgeFollowUp(
  { question, follow_up }: Pick<AskRequest, 'question' | 'follow_up'>,
  topic: string | undefined,
  { writer, report, signal }: { writer: Writer; report: Report; signal: AbortSignal },
): Promise<Reference> {
  const prompt = followUpPrompt(question, topic);
  if (!prompt || !topic) return {};
  if (writer === 'caller' && follow_up) return referenceIn(follow_up.reply, topic, follow_up.model);
  if (typeof writer !== 'object' || writer.record.passedControls === false) return {};
  await report({ event: 'step', data: { kind: 'judge', message: `Reading the question with ${writer.name}` } });
  try {
    return referenceIn(await replyTo(writer, prompt, signal), topic, writer.name);
  } catch (cause) {
    signal.throwIfAborted();
    return { hasFailed: true, notice: `${HoldoverError.from(cause).explanation} The sources are quoted instead.` };
  }
}
