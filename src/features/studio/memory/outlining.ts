import { setImmediate as nextTurn } from 'node:timers/promises';
import { keepSourcesFresh } from '../../../memory/anchors/refresh';
import type { Memory } from '../../../memory/memory';
import { requireProject } from '../../../memory/projects/projects';
import { clip } from '../../../memory/text/clip';
import { HoldoverError } from '../../../protocol/api/errors';
import type { LocalKind } from '../../shared/protocol/artifact-kinds';
import type { StudioSubject } from '../protocol/studio';
import type { Outline } from './outline';
import { abbreviationsIn } from './reading/abbreviations';
import { entriesIn, isReadme, type ReadEntry, type Reading, roleOf } from './reading/entries';
import { keyFact } from './reading/key-facts';
import { oneLine } from './reading/plain';
import { readingsOn } from './reading/selection';
import { themesOf } from './themes/themes';

export type LocalSubject = StudioSubject & { kind: LocalKind };

/** As many notes as a reader of each kind can take in. */
export const maxNotes: Record<LocalKind, number> = {
  report: 80,
  timeline: 200,
  mind_map: 48,
  data_table: 500,
  flashcards: 50,
  slide_deck: 40,
  quiz: 20,
};
const maxSections = 30;
/** A README is where a newcomer starts, so it gets these even when other documents get one entry each. */
const readmeSections = 6;

function nothingOn({ topic, source_ids }: StudioSubject): HoldoverError {
  const among = source_ids?.length ? 'the chosen sources' : "this project's memory";
  return topic
    ? new HoldoverError('not_found', `Nothing in ${among} is about “${topic}”.`, 'Try other words, or no topic.')
    : new HoldoverError(
        'not_found',
        `There is nothing in ${among} for Studio to work from.`,
        'Import documents with `holdover import README.md docs`, or approve a checkpoint.',
      );
}

/** The places that other notes leave over go to the sections of the documents. */
async function entriesWithin(readings: Reading[], most: number): Promise<ReadEntry[]> {
  const documents = readings.filter(({ note }) => roleOf(note) === 'document').length;
  const room = Math.min(maxSections, 1 + Math.floor((most - readings.length) / (documents || 1)));
  const entries: ReadEntry[] = [];
  for (const reading of readings) {
    entries.push(
      ...entriesIn(reading, isReadme(reading.note) && most > readings.length ? Math.max(room, readmeSections) : room),
    );
    await nextTurn();
  }
  return entries;
}

/** Reads the notes on a subject, and sets out what they say. */
export async function outlineOf(memory: Memory, given: LocalSubject): Promise<Outline> {
  const { project_id, kind } = given;
  const subject = { ...given, topic: oneLine(given.topic ?? '') || undefined };
  const project = await requireProject(memory.store, project_id);
  await keepSourcesFresh(memory, project_id);
  const { readings, available } = await readingsOn(memory, subject, maxNotes[kind]);
  const read = await entriesWithin(readings, kind === 'timeline' ? readings.length : maxNotes[kind]);
  if (read.length === 0) throw nothingOn(subject);

  const readme = subject.topic ? undefined : readings.find(({ note }) => isReadme(note));
  const hasNoDecisions = kind === 'timeline' && !read.some(({ entry }) => entry.role === 'decision');
  return {
    project_id,
    kind,
    project: clip(oneLine(project.title), 120),
    topic: subject.topic && clip(subject.topic, 120),
    introduction: readme && keyFact(readme.note, readme.passages, 'gist', false),
    themes: await themesOf(memory, read),
    abbreviations: abbreviationsIn(
      read.map(({ entry }) => entry),
      readings,
    ),
    noteIds: readings.map(({ note }) => note.id),
    successorIds: readings.flatMap(({ note }) => note.superseded_by ?? []),
    notices: [
      available > readings.length &&
        `It draws on ${readings.length} of ${available.toLocaleString('en')} notes. Give a topic or choose sources to see others.`,
      hasNoDecisions && 'None of these notes is a decision, so all of them are listed by date.',
    ].filter((notice) => notice !== false),
  };
}
