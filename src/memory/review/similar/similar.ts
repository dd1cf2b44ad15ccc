import { hash } from 'node:crypto';
import { memoise } from '../../../protocol/api/memoise';
import { isInForce } from '../../../protocol/notes/in-force';
import type { Checkpoint, Similar, Warning } from '../../../protocol/review/checkpoint';
import { verdictAsText } from '../../../protocol/review/similar-text';
import { markStale } from '../../anchors/staleness';
import type { Memory } from '../../memory';
import { markStanding } from '../../notes/ending';
import type { CheckpointRecord } from '../../ports/checkpoint-records';
import type { NoteCard, StoredPassage } from '../../ports/passage-index';
import { supersedingWarnings } from '../superseding';
import {
  pendingWarning,
  plainWarning,
  relationOf,
  repositoryWarning,
  type TitledWording,
  titledWording,
} from '../vetting/plain-warnings';
import type { PlainRelation } from '../vetting/wording';
import { close, closeDocument } from './closeness';
import { type Near, nearestNow } from './nearest';
import { wholeHit } from './passages';

/** A text that a proposal is set against. */
interface Known {
  title: string;
  content: string;
}

/** A note that is shown with a proposal. */
export interface Match {
  note: NoteCard;
  passage: StoredPassage;
  known: Known;
  score: number;
  relation: PlainRelation | undefined;
  /** Changes when the proposal or the note does. */
  basis: string;
}

export interface Comparison {
  checkpoint: Checkpoint;
  matches: Match[];
}

const shown = 3;
/** One sentence of a long passage can be repeated word for word without the two being close as wholes. */
const worthReading = 0.25;
/** A longer note is compared by its closest passage. */
const maxPassagesRead = 40;

const basisOf = ({ title, content }: Known, noteId: string, known: Known): string =>
  hash('sha1', JSON.stringify([title, content, noteId, known.title, known.content]), 'base64url');

/** Reads each text once, since a queue's proposals share many of their notes. */
interface Reader {
  /** The closest passage, and as much of its note as a proposal of this length is set against. */
  read(near: Near, length: number): Promise<[StoredPassage, Known] | undefined>;
  wording(text: Known): TitledWording;
  checkpoint(id: string): Promise<CheckpointRecord | undefined>;
}

async function readerOf({ store }: Memory, all: Near[]): Promise<Reader> {
  const stored = await store.index.passages([...new Set(all.map(({ key }) => key))]);
  const passages = new Map(stored.map((passage) => [passage.key, passage]));
  const whole = memoise((id: string) => store.notes.get(id));
  const parts = new Map<number, Known>();
  const wording = memoise<Known, TitledWording>(titledWording);

  async function read({ key, note }: Near, length: number): Promise<[StoredPassage, Known] | undefined> {
    const passage = passages.get(key);
    if (!passage) return undefined;
    const needsMore = note.passageCount > 1 && (note.kind !== 'imported' || length > passage.text.length);
    const known = needsMore && note.passageCount <= maxPassagesRead ? await whole(note.id) : parts.get(key);
    if (known) return [passage, known];
    const part = { title: note.title, content: passage.text };
    parts.set(key, part);
    return [passage, part];
  }
  return { read, wording, checkpoint: memoise((id: string) => store.checkpoints.get(id)) };
}

async function matchesOf({ payload }: CheckpointRecord, near: Near[], reader: Reader): Promise<Match[]> {
  const found: Omit<Match, 'basis'>[] = [];
  for (const one of near) {
    const [passage, known] = (await reader.read(one, payload.content.length)) ?? [];
    if (!passage || !known) continue;
    // A file that an agent imported is no lesson, and may be a book.
    const relation = payload.origin ? undefined : relationOf(reader.wording(payload), reader.wording(known));
    if (relation || one.score >= (one.note.kind === 'imported' ? closeDocument : close))
      found.push({ note: one.note, passage, known, score: one.score, relation });
  }
  const isPlain = ({ relation }: (typeof found)[number]): number => Number(relation !== undefined);
  return found
    .toSorted((a, b) => isPlain(b) - isPlain(a))
    .slice(0, shown)
    .sort((a, b) => b.score - a.score)
    .map((match) => ({ ...match, basis: basisOf(payload, match.note.id, match.known) }));
}

/** What is plain stands whatever a model says, so no text can talk its way out of a warning. */
function warningsAbout({ note, relation }: Match, verdict: Similar['verdict']): Warning[] {
  const what = `the note "${note.title}"`;
  const path = note.kind === 'imported' && !note.origin?.includes('://') ? note.origin : null;
  if (relation) {
    const warning =
      relation.kind === 'same' && path ? repositoryWarning(path, relation.quote) : plainWarning(relation, what);
    return [{ ...warning, note_id: note.id }];
  }
  if (!verdict || verdict.relation === 'distinct') return [];
  const message = `${verdictAsText(verdict)} (${what})`;
  return [{ code: verdict.relation, message, note_id: note.id }];
}

/** A warning about another checkpoint holds while that one waits and reads as it did. */
async function lastingWarnings({ warnings, payload }: CheckpointRecord, reader: Reader): Promise<Warning[]> {
  const lasting: Warning[] = [];
  for (const warning of warnings) {
    const { note_id, checkpoint_id } = warning;
    const other = checkpoint_id && (await reader.checkpoint(checkpoint_id));
    if (other && other.status === 'pending') {
      const relation = relationOf(reader.wording(payload), reader.wording(other.payload));
      if (relation) lasting.push(pendingWarning(relation, other));
    } else if (!note_id && !checkpoint_id && warning.code !== 'supersedes') lasting.push(warning);
  }
  return lasting;
}

async function shownWith(
  { store }: Memory,
  record: CheckpointRecord,
  matches: Match[],
  reader: Reader,
): Promise<Checkpoint> {
  const { payload, status, verdicts } = record;
  const similar = matches.map(({ note, passage, score, basis }): Similar => {
    const verdict = verdicts.find((given) => given.basis === basis)?.verdict;
    return { ...wholeHit(note, passage, score, record.terms), ...(verdict && { verdict }) };
  });
  if (status !== 'pending') return { ...record, similar };
  const all = [
    ...(await supersedingWarnings(store, payload)),
    ...matches.flatMap((match, at) =>
      match.note.id === payload.supersedes ? [] : warningsAbout(match, similar[at]?.verdict),
    ),
    ...(await lastingWarnings(record, reader)),
  ];
  // Each note gets its own warning. The others show only where they are the first of their kind.
  const warnings = all.filter(
    ({ code, note_id }, at) => note_id || all.findIndex((other) => other.code === code) === at,
  );
  return { ...record, similar, warnings };
}

/** How each checkpoint stands to the notes as they are now. A decided one keeps the warnings that it came with. */
export async function compare(memory: Memory, records: CheckpointRecord[]): Promise<Comparison[]> {
  const nearest = await nearestNow(
    memory,
    records.filter(({ status }) => status === 'pending'),
  );
  await markStanding(memory, [...new Set([...nearest.values()].flat().map(({ note }) => note))]);
  const nearOf = ({ id }: CheckpointRecord): Near[] =>
    (nearest.get(id) ?? []).filter((near) => isInForce(near.note) && near.score >= worthReading);
  const reader = await readerOf(memory, records.flatMap(nearOf));
  const matched: Match[][] = [];
  for (const record of records) {
    if (matched.push(await matchesOf(record, nearOf(record), reader)) % 50 === 0) await new Promise(setImmediate);
  }

  const notes = [...new Set(matched.flat().map(({ note }) => note))];
  for (const projectId of new Set(notes.map(({ project_id }) => project_id))) {
    await markStale(
      memory,
      projectId,
      notes.filter(({ project_id }) => project_id === projectId),
    );
  }
  const comparisons: Comparison[] = [];
  for (const [at, record] of records.entries()) {
    const matches = matched[at] ?? [];
    comparisons.push({ matches, checkpoint: await shownWith(memory, record, matches, reader) });
  }
  return comparisons;
}

export async function compareOne(memory: Memory, record: CheckpointRecord): Promise<Comparison> {
  return (await compare(memory, [record]))[0] as Comparison;
}

/** Checkpoints as callers get them. The backend's model is told of those that it has yet to judge, and not waited for. */
export async function withSimilar(memory: Memory, records: CheckpointRecord[]): Promise<Checkpoint[]> {
  const comparisons = await compare(memory, records);
  for (const comparison of comparisons) memory.judge?.consider(comparison);
  return comparisons.map(({ checkpoint }) => checkpoint);
}

export async function oneWithSimilar(memory: Memory, record: CheckpointRecord): Promise<Checkpoint> {
  return (await withSimilar(memory, [record]))[0] as Checkpoint;
}
