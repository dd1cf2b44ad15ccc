import type { Client } from '../../src/client/client';
import { withBackend } from '../holdover/backend';
import { holdoverLabel, Project } from '../holdover/project';
import { hasCounterpart, isMislabelled, isShown, scoreLessons, type Vetted } from '../measures/lessons';
import type { Options } from '../options';
import type { LessonCorpus } from '../readers/lessons';
import { paragraphs, percent, table } from '../report/markdown';
import { mergeSections, type Section, shareTarget } from '../report/section';
import { progress } from '../system/progress';
import { measurePrompts } from './lessons-prompts';

/** Each is rejected before the next, so that it meets the notes alone. */
async function proposeAll(project: Project, { proposals }: LessonCorpus): Promise<Vetted[]> {
  const vetted: Vetted[] = [];
  for (const proposal of proposals) {
    const payload = { title: proposal.title, content: proposal.content };
    const { id, similar, warnings } = await project.client.call('propose', { project_id: project.id, payload });
    await project.client.call('reject', { id });
    vetted.push({
      ...proposal,
      similar: similar.map((hit) => project.nameOf(hit)),
      codes: warnings.map(({ code }) => code),
    });
  }
  return vetted;
}

async function measureLessons(client: Client, corpus: LessonCorpus, { verbose }: Options): Promise<Section> {
  const project = await Project.ofNotes(client, corpus);
  const label = holdoverLabel(await project.indexed());
  const vetted = await proposeAll(project, corpus);
  // A note of one corpus is no subject for another's proposals.
  await client.call('deleteProject', { id: project.id });
  for (const miss of vetted.filter(
    (one) => verbose && ((hasCounterpart(one) && !isShown(one)) || isMislabelled(one)),
  )) {
    console.error(
      `MISS lessons [${miss.label} of ${miss.of}] ${miss.title}\n  similar: ${miss.similar}\n  warnings: ${miss.codes}`,
    );
  }

  const all = scoreLessons(vetted);
  const scores = {
    'All proposals': all,
    'Odd lines': scoreLessons(vetted.filter((_, at) => at % 2 === 0)),
    'Even lines': scoreLessons(vetted.filter((_, at) => at % 2 === 1)),
  };
  const body = paragraphs(
    `**${corpus.name}**: ${corpus.notes.length} notes, ${vetted.length} proposals.`,
    table(
      [label, 'Counterpart shown', 'Shown first', 'Given its label', 'Wrong labels'],
      Object.entries(scores).map(([name, row]) => [name, ...Object.values(row).map(percent)]),
    ),
  );
  const wrong = {
    measure: `${corpus.name}: wrong labels`,
    target: 'at most 2 in 60',
    result: percent(all.wrong),
    met: 30 * all.wrong.count <= all.wrong.of,
  };
  const targets = [...shareTarget(`${corpus.name}: counterpart shown`, all.shown, 93), wrong];
  return { title: corpus.name, body, targets, data: scores };
}

export async function lessons(options: Options): Promise<Section> {
  const title = 'Lessons';
  if (options.corpora.lessons.length === 0)
    return { title, body: 'No corpus of lessons was given.', targets: [], data: {} };
  return withBackend({}, async (backend) => {
    const sections: Section[] = [];
    for (const corpus of options.corpora.lessons) {
      progress(`lessons: ${corpus.name}`);
      sections.push(await measureLessons(backend.client, corpus, options));
      if (corpus.prompts.length > 0) sections.push(await measurePrompts(backend, corpus, options));
    }
    return mergeSections(title, sections);
  });
}
