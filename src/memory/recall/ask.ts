import { HoldoverError } from '../../protocol/api/errors';
import { defaults } from '../../protocol/api/limits';
import type { Answer, AskRequest } from '../../protocol/recall/answer';
import { sessionFor } from '../activity/sessions';
import { keepSourcesFresh } from '../anchors/refresh';
import type { Memory } from '../memory';
import { answerAsList, withLeadingNotes } from '../narrowing/answers';
import { namesCode } from '../narrowing/narrowed';
import { narrowingIn } from '../narrowing/narrowing';
import { isPersonalProject } from '../notes/personal-project';
import type { NoteCard } from '../ports/passage-index';
import { requireProject } from '../projects/projects';
import { newId } from '../values/ids';
import { withSearchNotice } from '../vectors/notice';
import { judgeFollowUp } from '../writing/follow-up';
import type { Writer } from '../writing/judge';
import { unconfirmed, withNotice, writeWithModel } from '../writing/writing';
import { assess, outcomeOf } from './answering';
import { keepTurn, lastTurnOf, queryInConversation, topicOf } from './conversation';
import { withUnknownNames } from './gaps';
import type { Evidence, Outcome, Report } from './outcome';
import { asksForOutline, outlineOf } from './outline';
import { type Query, queryOf } from './query';
import { rank, type Scope } from './ranking';

/** How the caller wants the answer. */
export interface Asking {
  writer: Writer;
  report: Report;
  signal: AbortSignal;
}

/** A question, with what it refers to and where to look. */
export interface Inquiry {
  question: string;
  query: Query;
  scope: Scope;
}

/** Enough notes and passages to fill the budget. */
export function questionScope(projectId: string, budget: number = defaults.budget): Scope {
  const count = Math.min(Math.max(8, Math.ceil(budget / 300)), 40);
  return { projectId, limit: count, depth: count };
}

async function chosenSources(
  { store }: Memory,
  { project_id, source_ids }: AskRequest,
): Promise<NoteCard[] | undefined> {
  if (!source_ids?.length) return undefined;
  const notes = (await store.index.cardsById(source_ids)).filter(
    (note) => note.project_id === project_id || isPersonalProject(note.project_id),
  );
  const missing = source_ids.find((id) => !notes.some((note) => note.id === id));
  if (missing) throw new HoldoverError('not_found', `There is no note ${missing} in this project.`);
  return notes;
}

/** After another question, a bare "Any gotchas?" is about that one's subject, and gets no list of them all. */
async function listFor(memory: Memory, query: Query, scope: Scope, budget: number): Promise<Outcome | undefined> {
  const named = narrowingIn(query.question, memory.now());
  const isBare = !named.subject && !named.span && !namesCode(named) && !/\b(list|all)\b/i.test(query.question);
  return isBare && query.text !== query.question ? undefined : answerAsList(memory, scope, named, budget);
}

/** One turn of a conversation: `find` gives the evidence, which is then worded, sent and kept. */
export async function converse(
  memory: Memory,
  request: AskRequest,
  asking: Asking,
  find: (inquiry: Inquiry) => Promise<Evidence>,
): Promise<Answer> {
  const { project_id, question, budget } = request;
  await requireProject(memory.store, project_id);
  const previous = request.conversation_id
    ? await lastTurnOf(memory.store, project_id, request.conversation_id)
    : undefined;
  const sources = await chosenSources(memory, request);
  const numbers = sources && new Set(sources.map(({ number }) => number));
  const scope = { ...questionScope(project_id, budget), accept: numbers && ((note: number) => numbers.has(note)) };

  const { subject, notice, hasFailed } = await judgeFollowUp(request, previous?.topic, asking);
  await asking.report({ event: 'step', data: { kind: 'search', message: 'Searching memory' } });
  await keepSourcesFresh(memory, project_id);
  const byWording = await queryInConversation(memory, question, previous, scope);
  const query = subject === undefined ? byWording : queryOf(question, subject);
  // The model may have misread the question, so what it steered to is sure only once it has answered from it.
  const isSteered = query.text !== byWording.text;
  const isOutline = sources && asksForOutline(queryOf(question), sources, Boolean(previous?.topic));
  const list = isOutline ? undefined : await listFor(memory, query, scope, budget);
  const answer = async (): Promise<Outcome> =>
    outcomeOf(
      await withLeadingNotes(
        memory,
        scope,
        query.question,
        await withUnknownNames(memory, await find({ question, query, scope })),
      ),
      budget,
    );
  const finding = isOutline ? outlineOf(memory, sources, budget) : (list ?? answer());
  const found = await withSearchNotice(memory, project_id, await finding);
  const quoted = isSteered && !list ? unconfirmed(found, budget) : found;
  const inFull =
    previous && query.text !== queryOf(question).text
      ? `${question}\n(It follows this question: ${previous.topic})`
      : question;
  const outcome = withNotice(
    await writeWithModel(inFull, quoted, budget, hasFailed || list ? { ...asking, writer: undefined } : asking),
    notice,
  );

  const conversation_id = previous?.conversation_id ?? newId('t');
  await keepTurn(memory, {
    conversation_id,
    project_id,
    session_id: previous?.session_id ?? (await sessionFor(memory, memory.store, { project_id })),
    question,
    topic: topicOf(query, isSteered ? undefined : previous),
    found: outcome.found,
    cited_note_ids: outcome.citations.map(({ note_id }) => note_id),
  });
  return { ...outcome, conversation_id };
}

export function ask(memory: Memory, request: AskRequest, asking: Asking): Promise<Answer> {
  return converse(memory, request, asking, async ({ query, scope }) => assess(await rank(memory, query, scope)));
}
