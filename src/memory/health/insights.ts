import type { Insights } from '../../protocol/projects/health';
import type { Memory } from '../memory';
import { requireProject } from '../projects/projects';
import { daysBefore } from '../values/time';

const daysShown = 30;
const notesShown = 10;
const questionsShown = 20;

export async function insightsOf(memory: Memory, projectId: string): Promise<Insights> {
  const { usage } = memory.store;
  await requireProject(memory.store, projectId);
  const days = Array.from({ length: daysShown }, (_, at) => daysBefore(memory.now(), daysShown - 1 - at).slice(0, 10));
  const counts = new Map(
    (await usage.daily(projectId, days[0] ?? '')).map(({ day, type, count }) => [`${day} ${type}`, count]),
  );
  const on = (day: string, type: string): number => counts.get(`${day} ${type}`) ?? 0;
  return {
    days: days.map((day) => ({
      day,
      briefings: on(day, 'session.started'),
      questions: on(day, 'question.asked'),
      checkpoints: on(day, 'checkpoint.proposed'),
    })),
    most_cited: await usage.mostCited(projectId, notesShown),
    ...(await usage.neverCited(projectId, notesShown)),
    unanswered: await usage.unanswered(projectId, questionsShown),
  };
}
