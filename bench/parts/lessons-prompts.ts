import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { locateWorktree } from '../../src/client/worktree';
import { type Backend, cliScript } from '../holdover/backend';
import { holdoverLabel, Project } from '../holdover/project';
import { type Share, shareOf } from '../measures/share';
import type { Options } from '../options';
import type { LabelledPrompt, LessonCorpus } from '../readers/lessons';
import { paragraphs, percent, table } from '../report/markdown';
import { type Section, shareTarget } from '../report/section';
import { syntheticNotes } from '../synthetic/notes';
import { scratchFolder } from '../system/folders';

/** A prompt, with what the hook printed and the names of the lessons in that. */
interface Prompted extends LabelledPrompt {
  output: string;
  brought: string[];
}

type Scores = Record<'brought' | 'quiet', Share>;

const documentCount = 200;

const isRight = ({ notes, brought, output }: Prompted): boolean =>
  notes.length ? notes.some((name) => brought.includes(name)) : output === '';

function scoresOf(all: Prompted[]): Scores {
  const [needing, others] = [true, false].map((needs) => all.filter(({ notes }) => notes.length > 0 === needs));
  return { brought: shareOf(needing ?? [], isRight), quiet: shareOf(others ?? [], isRight) };
}

/** Each in a conversation of its own. */
function promptAll({ env }: Backend, cwd: string, prompts: LabelledPrompt[], names: Map<string, string>): Prompted[] {
  return prompts.map((labelled) => {
    const input = JSON.stringify({ session_id: randomUUID(), cwd, prompt: labelled.prompt });
    const args = [cliScript, 'hook', 'user-prompt-submit'];
    const output = String(execFileSync(process.execPath, args, { cwd, env, input })).trim();
    return { ...labelled, output, brought: [...names].flatMap(([id, name]) => (output.includes(id) ? name : [])) };
  });
}

/** Those of the other corpora, and synthetic ones where they are too few. */
async function importDocuments({ client, id }: Project, { corpora }: Options): Promise<number> {
  const real = corpora.documents.flatMap(({ notes }) => notes).slice(0, documentCount);
  const files = [...real, ...syntheticNotes(documentCount).notes]
    .slice(0, documentCount)
    .map(({ title, content }, at) => ({
      origin: `docs/${at}.md`,
      data: Buffer.from(at < real.length ? content : `# ${title}\n\n${content}`).toString('base64'),
    }));
  for (const file of files) await client.call('importFiles', { project_id: id, files: [file] });
  return real.length;
}

export async function measurePrompts(backend: Backend, corpus: LessonCorpus, options: Options): Promise<Section> {
  const { client } = backend;
  const cwd = scratchFolder('repository');
  execFileSync('git', ['init', '-q'], { cwd });
  const project = new Project(client, (await client.call('locateProject', (await locateWorktree(cwd)).locator)).id);
  const names = new Map<string, string>();
  for (const { name, ...note } of corpus.notes)
    names.set((await client.call('writeNote', { project_id: project.id, ...note })).id, name);

  const label = holdoverLabel(await project.indexed());
  const alone = promptAll(backend, cwd, corpus.prompts, names);
  const real = await importDocuments(project, options);
  await project.indexed();
  const crowded = promptAll(backend, cwd, corpus.prompts, names);
  for (const miss of [...alone, ...crowded].filter((one) => options.verbose && !isRight(one)))
    console.error(`MISS prompts [${miss.notes}] ${miss.prompt}\n  brought: ${miss.brought}`);

  const beside = `beside ${documentCount} documents`;
  const [all, withDocuments] = [scoresOf(alone), scoresOf(crowded)];
  const scores = {
    'All prompts': all,
    'Odd lines': scoresOf(alone.filter((_, at) => at % 2 === 0)),
    'Even lines': scoresOf(alone.filter((_, at) => at % 2 === 1)),
    [`All prompts, ${beside}`]: withDocuments,
  };
  const body = paragraphs(
    `**${corpus.name}**: ${alone.length} prompts. Of the documents, ${real} are from other corpora and the rest synthetic.`,
    table(
      [label, 'Brought', 'Quiet'],
      Object.entries(scores).map(([name, { brought, quiet }]) => [name, percent(brought), percent(quiet)]),
    ),
  );
  const targets = Object.entries({ '': all, [`, ${beside}`]: withDocuments }).flatMap(([where, { brought, quiet }]) => [
    ...shareTarget(`${corpus.name}: brought${where}`, brought, 85),
    ...shareTarget(`${corpus.name}: quiet${where}`, quiet, 90),
  ]);
  return { title: `${corpus.name} prompts`, body, targets, data: scores };
}
