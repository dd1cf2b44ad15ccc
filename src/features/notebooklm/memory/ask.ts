import type { Answer, Hit } from '../../../protocol/recall/answer';
import type { NotebookAnswer, NotebookCitation, NotebookQuestion } from '../protocol/notebooklm';
import { NotebookError, type RemoteAnswer, type RemoteNotebook } from './account';
import { isCut, recoverExcerpt, statementCiting } from './excerpts';
import { withoutMark } from './pushed';

/** Each costs a run of the program. */
const maxSourcesRead = 5;

/** The answer has cost a question of the day's quota, so a failure in what follows must not lose it. */
async function citationsOf(
  notebook: RemoteNotebook,
  { answer, references }: RemoteAnswer,
): Promise<Pick<NotebookAnswer, 'citations' | 'notice'>> {
  let notice: string | undefined;
  const without = (cause: unknown): undefined => {
    if (!(cause instanceof NotebookError)) throw cause;
    notice = `Some citations are incomplete. ${cause.message}`;
    return undefined;
  };
  const cut = new Set(references.filter(({ citedText }) => isCut(citedText)).map(({ sourceId }) => sourceId));
  const read = [...cut].slice(0, maxSourcesRead);
  const [contents, texts] = await Promise.all([
    notebook.contents().catch(without),
    Promise.all(read.map((id) => notebook.fullText(id).catch(without))),
  ]);

  const citations = references.map(({ n, sourceId, citedText }): NotebookCitation => {
    const source = contents?.sources.find(({ id }) => id === sourceId);
    const text = isCut(citedText) && texts[read.indexOf(sourceId)];
    return {
      n,
      sourceId,
      title: withoutMark(source?.title ?? `Source ${sourceId}`),
      origin: source?.url ?? null,
      ...(text ? recoverExcerpt(text, citedText, statementCiting(answer, n)) : { excerpt: citedText, recovery: null }),
    };
  });
  return { citations, notice };
}

export async function askRemote(
  notebook: RemoteNotebook,
  { notebookId, question, conversationId, sourceIds }: NotebookQuestion,
): Promise<NotebookAnswer> {
  const reply = await notebook.ask(question, {
    conversationId: conversationId ?? undefined,
    sourceIds: sourceIds ?? [],
  });
  if (!reply.answer.trim())
    throw new NotebookError(
      'refused',
      'NotebookLM gave an empty answer.',
      'Check that the notebook has sources, and ask again.',
    );
  const found = reply.references.length > 0;
  const uncited = { citations: [], notice: 'NotebookLM cited no source for this answer.' };
  return {
    notebookId,
    provider: 'notebooklm',
    answer: reply.answer,
    found,
    related: [],
    followUps: reply.followUps,
    conversationId: reply.conversationId,
    ...(found ? await citationsOf(notebook, reply) : uncited),
  };
}

const passageOf = ({ note_id, title, origin, excerpt }: Hit): NotebookAnswer['related'][number] => ({
  sourceId: note_id,
  title,
  origin,
  excerpt,
});

/** Local memory's answer, in the shape that Engram's route has for both sorts of notebook. */
export function asNotebookAnswer(notebookId: string, given: Answer): NotebookAnswer {
  return {
    notebookId,
    provider: 'local',
    answer: given.answer,
    found: given.found,
    citations: given.citations.map((citation) => ({ ...passageOf(citation), n: citation.n, recovery: null })),
    related: given.related.map(passageOf),
    followUps: given.follow_ups,
    conversationId: given.conversation_id,
    notice: given.notice,
  };
}
