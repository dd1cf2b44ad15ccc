import type { CrossAnswer, CrossRequest } from '../../protocol/recall/cross-project';
import { record } from '../activity/activity';
import { keepSourcesFresh } from '../anchors/refresh';
import type { Memory } from '../memory';
import type { ProjectRecord, Records } from '../ports/store';
import { requireProject } from '../projects/projects';
import { assess, type Finding, isShown, outcomeOf, quotesOf } from '../recall/answering';
import { questionScope } from '../recall/ask';
import { keepTurn, topicOf } from '../recall/conversation';
import { hitsWithin, type Pick } from '../recall/excerpt';
import { answered, type Outcome, unanswered } from '../recall/outcome';
import { inTurn } from '../recall/pick-lists';
import { queryOf } from '../recall/query';
import { asLabel, type Layout, quoteWithin } from '../recall/quoting';
import { rank } from '../recall/ranking';
import { newId } from '../values/ids';
import { withSearchNotice } from '../vectors/notice';
import { syncCrossAnswer } from './history';
import { otherProjects, requireNotebooks } from './reach';

interface Asked {
  project: ProjectRecord;
  finding: Finding;
}

const maxRelated = 5;

async function participants({ store }: Memory, { project_id, notebook_ids }: CrossRequest): Promise<ProjectRecord[]> {
  const asker = project_id ? [await requireProject(store, project_id)] : [];
  const open = [...asker, ...(await otherProjects(store, project_id))];
  if (!notebook_ids?.length) return open;
  const named = await requireNotebooks(store, notebook_ids);
  return open.filter(({ id }) => named.some((project) => project.id === id));
}

function synthesis(asked: Asked[], budget: number): Outcome {
  const ranked = asked.toSorted((a, b) => b.finding.confidence - a.finding.confidence);
  const sure = ranked.filter(({ finding }) => finding.found);
  const confidence = ranked[0]?.finding.confidence ?? 0;
  const byProject: Layout = (chosen) => {
    const order: Pick[] = [];
    const sections = sure.flatMap(({ project }) => {
      const own = chosen.filter(({ note }) => note.project_id === project.id);
      const quotes = quotesOf(own, order.length + 1);
      order.push(...own);
      return quotes ? [`**${asLabel(project.title)}**`, quotes] : [];
    });
    return { text: sections.join('\n\n'), order };
  };
  const quoted = quoteWithin(inTurn(sure.map(({ finding }) => finding.picks)), budget, byProject);
  if (sure.some(({ finding }) => finding.grounds.every(({ pick }) => isShown(finding.query, pick, quoted.shown))))
    return answered(quoted, confidence);
  const closest = inTurn(ranked.map(({ finding }) => finding.picks)).slice(0, maxRelated);
  return unanswered(hitsWithin(closest, budget), confidence, budget);
}

/** Asks several projects at once. Gives each one's answer, and one that quotes them all under their titles. */
export async function askAcross(memory: Memory, request: CrossRequest): Promise<CrossAnswer> {
  const { question, budget, project_id = null } = request;
  const query = queryOf(question);
  const asked = await Promise.all(
    (await participants(memory, request)).map(async (project) => {
      await keepSourcesFresh(memory, project.id);
      return { project, finding: assess(await rank(memory, query, questionScope(project.id))) };
    }),
  );
  const given: CrossAnswer = {
    ...(await withSearchNotice(memory, undefined, synthesis(asked, budget))),
    id: newId('x'),
    conversation_id: newId('t'),
    question,
    project_id,
    results: asked.map(({ project, finding }) => {
      const { answer, found, confidence, citations, related } = outcomeOf(finding, budget);
      return { project_id: project.id, title: project.title, answer, found, confidence, citations, related };
    }),
    synced: false,
    created_at: memory.now(),
  };

  const home = project_id ?? asked[0]?.project.id;
  if (!home) return given;
  const keep = async (tx: Records): Promise<void> => {
    await tx.crossAnswers.insert(given);
    await record(memory, tx, { project_id: home, type: 'cross_qa.asked', message: question });
  };
  // The log needs some project to file it under, but only one that asked has had a question of its own.
  if (project_id) {
    const { conversation_id, found, citations } = given;
    const cited_note_ids = citations.map(({ note_id }) => note_id);
    await keepTurn(
      memory,
      { conversation_id, project_id, session_id: null, question, topic: topicOf(query), found, cited_note_ids },
      keep,
    );
  } else {
    await memory.store.transaction(keep);
  }
  return request.sync_to_notebooks && given.found ? syncCrossAnswer(memory, given.id) : given;
}
