import type { Activity, Session } from '../protocol/projects/activity';
import type { Alert } from '../protocol/projects/health';
import type { CrossAnswer } from '../protocol/recall/cross-project';
import type { Checkpoint } from '../protocol/review/checkpoint';
import type { Fields } from './page';
import type { Pass } from './pass';

/** A page that shows a record, and is only ever written. */
export interface RecordPage {
  id: string;
  folder: string;
  name: string;
  fields: Fields;
  body: () => string | Promise<string>;
}

/** On one line, and with nothing that Obsidian would load or link. */
const inline = (text: string): string => text.replace(/\s+/g, ' ').replace(/[\\[\]<]/g, '\\$&');
/** Text that nobody has reviewed must not make Obsidian fetch a picture or run a block. */
const inert = (text: string): string => text.replace(/!(?=\[)|<|`(?=``)|~(?=~~)/g, '\\$&');
const list = (lines: (string | undefined)[]): string => lines.flatMap((line) => (line ? [`- ${line}`] : [])).join('\n');
const section = (heading: string, text: string): string => text && `## ${heading}\n\n${text}`;
const parts = (...texts: (string | null)[]): string => texts.filter(Boolean).join('\n\n');
const within = (pass: Pass, name: string, projectId: string): string => `${name}/${pass.folderOf(projectId)}`;

export function projectPage(pass: Pass, id: string, noteIds: string[]): RecordPage {
  const { title = '', description = '', tags = [], created_at } = pass.projects.get(id) ?? {};
  return {
    id,
    folder: 'projects',
    name: title,
    fields: { title, tags, created: created_at },
    body: () => parts(description, section('Notes', list(noteIds.map((note) => pass.link(note))))),
  };
}

export function queuePage(
  pass: Pass,
  { id, project_id, payload, status, reason, warnings, ...rest }: Omit<Checkpoint, 'similar'>,
): RecordPage {
  const { title, category, content } = payload;
  const [agent, created] = [rest.agent_id ?? undefined, rest.created_at];
  return {
    id,
    folder: within(pass, 'webhooks', project_id),
    name: title,
    fields: { title, category, project: pass.link(project_id), status, reason: reason ?? undefined, agent, created },
    body: () =>
      pass.link(rest.note_id) ??
      parts(inert(content), section('Warnings', list(warnings.map(({ message }) => inline(message))))),
  };
}

export function sessionPages(pass: Pass, session: Session): RecordPage[] {
  const { id, project_id, started_at, bootstrap_query: task, bootstrap_answer: briefing } = session;
  const { usage, checkpoints } = pass.memory.store;
  const name = `${started_at.slice(0, 16).replace('T', ' ').replace(':', '.')} ${task ?? ''}`;
  const project = pass.link(project_id);
  const page: RecordPage = {
    id,
    folder: within(pass, 'sessions', project_id),
    name,
    fields: {
      project,
      agent: session.agent_id ?? undefined,
      started: started_at,
      ended: session.ended_at ?? undefined,
    },
    async body() {
      const questions = (await usage.inSession(id)).map(({ question, cited }) =>
        [inline(question) || 'General briefing', ...cited.map(({ note_id }) => pass.link(note_id))].join(' '),
      );
      const proposed = (await checkpoints.inSession(id)).map((checkpoint) =>
        pass.link(checkpoint.id, checkpoint.payload.title),
      );
      return parts(
        pass.link(`${id} briefing`, 'Briefing') ?? '',
        section('Questions', list(questions)),
        section('Checkpoints', list(proposed)),
      );
    },
  };
  const body = async (): Promise<string> => {
    const [first] = await usage.inSession(id);
    const cited = first?.question === (task ?? '') ? first.cited : [];
    return parts(
      task ? `Task: ${inline(task)}` : 'General briefing',
      briefing && inert(briefing),
      section('Cited', list(cited.map(({ note_id }) => pass.link(note_id)))),
      pass.link(id, 'Session') ?? '',
    );
  };
  return [
    page,
    {
      id: `${id} briefing`,
      folder: within(pass, 'bootstrap', project_id),
      name,
      fields: { project, created: started_at },
      body,
    },
  ];
}

export function alertPage(
  pass: Pass,
  { id, project_id, kind, note_id, message, dismissed, created_at }: Alert,
): RecordPage {
  return {
    id,
    folder: within(pass, 'health', project_id),
    name: `${kind.replace('_', ' ')} ${pass.titles.get(note_id ?? '') ?? ''}`,
    fields: { project: pass.link(project_id), kind, note: pass.link(note_id), dismissed, created: created_at },
    body: () => inline(message),
  };
}

export function crossPage(
  pass: Pass,
  { id, question, answer, citations, results, synced, created_at }: CrossAnswer,
): RecordPage {
  const projects = results.flatMap(({ project_id }) => pass.link(project_id) ?? []);
  return {
    id,
    folder: 'cross-qa',
    name: question,
    fields: { question, projects, synced, created: created_at },
    body: () =>
      parts(
        inert(answer),
        section('Sources', list(citations.map(({ n, note_id }) => `${n}: ${pass.link(note_id) ?? ''}`))),
      ),
  };
}

/** `events` are the day's, oldest first. */
export function dayPage(pass: Pass, day: string, events: Activity[]): RecordPage {
  const line = ({ created_at, project_id, type, message, note_id, actor }: Activity): string =>
    [
      created_at.slice(11, 19),
      pass.link(project_id),
      type,
      actor && `by ${inline(actor)}`,
      pass.link(note_id, message) ?? inline(message),
    ]
      .filter(Boolean)
      .join(' ');
  return { id: `day ${day}`, folder: 'activity', name: day, fields: { date: day }, body: () => list(events.map(line)) };
}
