import type { BootstrapRequest, Briefing } from '../../protocol/recall/answer';
import { spansProjects } from '../cross-project/triggers';
import type { Memory } from '../memory';
import { notesToLead, notesToList } from '../narrowing/narrowed';
import { narrowingIn } from '../narrowing/narrowing';
import { withPersonalNotes } from '../notes/personal-recall';
import { gistsOf } from '../recall/gists';
import { answered, type Outcome, unanswered } from '../recall/outcome';
import { interleaved } from '../recall/pick-lists';
import type { Query } from '../recall/query';
import { quote, quoteWithin } from '../recall/quoting';
import { Page } from './page';
import { givePinned, pinnedPoints } from './pinned';
import type { Point } from './points';
import { documentsLabel, onFilesInPlay, overviewOf, pointsIn, pointsOf } from './sections';
import { notesElsewhere, notesOnTask } from './task-notes';

export type Composed = Outcome & Pick<Briefing, 'listed_note_ids'>;

/** About how many characters a note takes in full, and in the index. */
const lengths = { point: 220, line: 50 };
const most = { points: 30, lines: 100 };
/** Of the room that the parts before them leave. More of each makes the index shorter. */
const shares = { handover: 0.6, work: 0.8, leadingNote: 0.25 };
/** With nothing on the work to go by, so many of the newest notes are given whole before the rest are listed. */
const leadingNotes = 2;

/** Each note once, in the first list that has it. */
function withoutRepeats(lists: Point[][]): Point[][] {
  const seen = new Set<string>();
  return lists.map((list) => list.filter(({ note }) => !seen.has(note.id) && seen.add(note.id)));
}

async function onTask(
  memory: Memory,
  { project_id, auto_cross_qa }: BootstrapRequest,
  task: Query,
  limit: number,
): Promise<{ lists: Point[][]; near: Point[]; confidence: number }> {
  const own = await notesOnTask(await withPersonalNotes(memory, project_id), project_id, task, limit);
  const elsewhere = auto_cross_qa && spansProjects(task.text) ? await notesElsewhere(memory, project_id, task) : [];
  return {
    lists: [own, ...elsewhere].map(pointsIn),
    near: pointsIn({ ...own, picks: own.near }),
    confidence: own.picks.length ? own.confidence : 0.5,
  };
}

/** The notes that the task points at by a symbol, a kind or a time. Those on its files have a section of their own. */
async function onNamed(memory: Memory, { project_id, question }: BootstrapRequest, limit: number): Promise<Point[]> {
  const named = narrowingIn(question ?? '', memory.now());
  // That is what any briefing gives.
  if (named.kinds.length > 1 && !named.subject && !named.span) return [];
  const recalling = await withPersonalNotes(memory, project_id);
  const within = { projectId: project_id };
  const notes =
    (await notesToList(recalling, within, named)) ?? (await notesToLead(recalling, within, { ...named, paths: [] }));
  return pointsOf(memory, project_id, 'On the task', notes.slice(0, limit));
}

/** The first may be long, so that a briefing is never titles alone. */
async function giveLeading(page: Page, points: Point[]): Promise<void> {
  let given = 0;
  for (const point of points.slice(0, leadingNotes * 2))
    if (given < leadingNotes && (await page.give(point, page.room * (given ? shares.leadingNote : shares.work))))
      given++;
}

/** For a budget in which no note fits whole. */
async function cutShort(memory: Memory, { note, pick }: Point, budget: number): Promise<Outcome | undefined> {
  const part = pick ?? (await gistsOf(memory, [note]))[0];
  const quoted = part && quoteWithin([part], budget, ([one = part]) => ({ text: quote(one, 1), order: [one] }));
  return quoted && answered(quoted, 1);
}

/** Pinned rules, the hand-over, the notes on the files in play and on the task, and then an index of the others. */
export async function compose(
  memory: Memory,
  request: BootstrapRequest,
  task: Query | undefined,
  handover: (room: number) => string,
): Promise<Composed> {
  const { project_id, budget } = request;
  const limit = Math.min(Math.ceil(budget / lengths.point), most.points);
  // The rest is read while git looks for changed files.
  const [files, named, rules, ranked, overview] = await Promise.all([
    onFilesInPlay(memory, request, limit),
    request.question ? onNamed(memory, request, limit) : [],
    pinnedPoints(memory, project_id),
    task && onTask(memory, request, task, limit),
    overviewOf(memory, project_id, Math.min(Math.ceil(budget / lengths.line), most.lines)),
  ]);
  const [own = [], ...elsewhere] = ranked?.lists ?? [];
  const working = [files, [...named, ...own], ...elsewhere];
  const [pinned = [], ...lists] = withoutRepeats([rules, ...working, ranked?.near ?? [], ...overview]);
  const onWork = interleaved(lists.slice(0, working.length));
  const [near = [], ...newest] = lists.slice(working.length);
  const others = [...near, ...interleaved(newest)].filter(({ label }) => !task || label !== documentsLabel);

  const page = new Page(memory, [...pinned, ...lists.flat()], budget);
  const overflow = await givePinned(page, pinned);
  page.handOver(shares.handover, handover);

  const reserve = others.length ? page.room * (1 - shares.work) : 0;
  for (const [at, point] of onWork.entries()) await page.give(point, page.room - (at ? reserve : 0));
  for (const point of pinned) if (page.room > lengths.line) await page.give(point);
  for (const point of onWork) page.list(point);
  if (!task && onWork.length === 0) await giveLeading(page, others);
  for (const point of others) page.list(point);
  for (const point of [...onWork, ...(task ? [] : others)]) if (page.room > lengths.line) await page.give(point);

  const { text, citations, listed } = page.written();
  const [first] = [...pinned, ...onWork, ...(task ? [] : others)];
  const outcome = citations.length
    ? answered({ text, citations }, ranked?.confidence ?? 1)
    : { ...unanswered([], 0, budget), ...(text && { answer: text }) };
  const short = first && !text ? await cutShort(memory, first, budget) : undefined;
  const notice = pinned.every((point) => page.isWhole(point)) ? undefined : overflow;
  return { ...(short ?? outcome), notice, listed_note_ids: listed };
}
