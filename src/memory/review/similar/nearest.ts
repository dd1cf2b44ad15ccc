import type { Memory } from '../../memory';
import { personalProjectId } from '../../notes/personal-project';
import type { CheckpointRecord, Nearest, NotesMark } from '../../ports/checkpoint-records';
import { passageKeys } from '../../ports/passage-index';
import { type Closeness, closenessIn, type Digest, digestOf, openingOf } from './closeness';
import { type Candidate, candidatesAt, searchFor } from './passages';

/** A note, by its passage that is closest to a proposal. */
export type Near = Candidate & { score: number };

/** More are kept than shown, so that others move up when one goes. A superseded one comes back on an undo. */
const kept = { current: 8, superseded: 4 };
const fewestLeft = 3;
/** Comparing so many passages with one proposal costs about as much as a search. */
const passagesPerSearch = 100;
const maxPassagesCompared = 5_000;
/** Up to this many changed passages are compared again on each reading, which then writes nothing. */
const unsavedPassages = 20;
/** An agent's import can queue a thousand files. The rest go by their words until a later reading. */
const embeddedPerReading = 25;
/** An edit is stamped before it is committed, and perhaps by another machine's clock. */
const clockSlackMs = 60_000;

const beginning: NotesMark = { note: 0, signature: 0, edited: '' };
const isCurrent = ({ note }: Candidate): boolean => note.state !== 'superseded';

async function markNow({ store, now }: Memory): Promise<NotesMark> {
  const edited = new Date(Date.parse(now()) - clockSlackMs).toISOString();
  return { ...(await store.checkpoints.newestNotes()), edited };
}

function earlierOf(a: NotesMark, b: NotesMark): NotesMark {
  return {
    note: Math.min(a.note, b.note),
    signature: Math.min(a.signature, b.signature),
    edited: [a.edited, b.edited].sort()[0] ?? '',
  };
}

/** Undefined when so many passages changed that a search for each proposal is quicker. */
async function changedSince(
  { store }: Memory,
  projectId: string,
  mark: NotesMark,
  proposals: number,
): Promise<number[] | undefined> {
  const most = Math.min(proposals * passagesPerSearch, maxPassagesCompared);
  const notes = await store.checkpoints.notesChangedSince(projectId, mark, most + 1);
  const passages = notes.reduce((sum, { passageCount }) => sum + Math.max(1, passageCount), 0);
  return passages > most ? undefined : notes.flatMap((note) => passageKeys(note));
}

function closestOf(digest: Digest, candidates: Iterable<Candidate>, closeness: Closeness): Near[] {
  const best = new Map<string, Near>();
  for (const candidate of candidates) {
    const score = closeness(digest, candidate.digest);
    if (score > (best.get(candidate.note.id)?.score ?? 0)) best.set(candidate.note.id, { ...candidate, score });
  }
  const sorted = [...best.values()].sort((a, b) => b.score - a.score || b.note.number - a.note.number);
  return [
    ...sorted.filter(isCurrent).slice(0, kept.current),
    ...sorted.filter((near) => !isCurrent(near)).slice(0, kept.superseded),
  ];
}

async function nearestOf({ store }: Memory, seen: NotesMark, near: Near[], { vector }: Digest): Promise<Nearest> {
  const embedder = vector && (await store.vectors.embedder());
  return { seen, keys: near.map(({ key }) => key), embedder: embedder?.id ?? null };
}

/** The notes of a project that are closest to a text that has not been compared with them. */
export async function nearestAfresh(
  memory: Memory,
  projectId: string,
  payload: CheckpointRecord['payload'],
  digest: Digest,
): Promise<{ near: Near[]; best: number; nearest: Nearest }> {
  const seen = await markNow(memory);
  const keys =
    (await changedSince(memory, projectId, beginning, 1)) ??
    (await searchFor(memory, projectId, openingOf(payload).text, digest.vector !== null));
  const near = closestOf(digest, (await candidatesAt(memory, keys)).values(), await closenessIn(memory));
  return { near, best: near.find(isCurrent)?.score ?? 0, nearest: await nearestOf(memory, seen, near, digest) };
}

/** Gives a vector to those that lack one or have another embedder's. They are then compared from the beginning. */
async function withVectors(memory: Memory, checkpoints: CheckpointRecord[]): Promise<CheckpointRecord[]> {
  const embedder = await memory.store.vectors.embedder();
  let allowance = memory.vectorSearch ? embeddedPerReading : 0;
  const prepared: CheckpointRecord[] = [];
  for (const stored of checkpoints) {
    const { text, terms } = stored.nearest ? { text: undefined, terms: stored.terms } : openingOf(stored.payload);
    const isUsable = !stored.nearest || stored.nearest.embedder === embedder?.id;
    const checkpoint = { ...stored, terms, vector: isUsable ? stored.vector : null };
    if (!checkpoint.vector && allowance-- > 0) {
      const embedding = await memory.vectorSearch?.embed(text ?? openingOf(stored.payload).text);
      if (embedding) Object.assign(checkpoint, { vector: embedding.vector, nearest: null });
      else allowance = 0;
    }
    prepared.push(checkpoint);
  }
  return prepared;
}

/** The passages of the caller's personal notes that hold in a project. They differ by caller, so they are never stored. */
async function personalCandidates(memory: Memory, projectId: string): Promise<Candidate[]> {
  const { store, actor } = memory;
  const holding = await store.notes.outlines({ project_id: personalProjectId(actor), holding_in: projectId });
  if (holding.length === 0) return [];
  const notes = await store.index.cards(holding.map(({ number }) => number));
  return [
    ...(
      await candidatesAt(
        memory,
        notes.flatMap((note) => passageKeys(note)),
      )
    ).values(),
  ];
}

/** Compares one project's checkpoints with what changed since the one that is furthest behind was last compared. */
async function catchUp(memory: Memory, projectId: string, group: CheckpointRecord[]): Promise<[string, Near[]][]> {
  const seen = await markNow(memory);
  const marks = group.map(({ nearest }) => nearest?.seen ?? beginning);
  const changed = await changedSince(memory, projectId, marks.reduce(earlierOf), marks.length);
  const stored = group.flatMap(({ nearest }) => nearest?.keys ?? []);
  const candidates = await candidatesAt(memory, [...stored, ...(changed ?? [])]);
  const personal = await personalCandidates(memory, projectId);
  const closeness = await closenessIn(memory);

  const found: [string, Near[]][] = [];
  const unsaved: CheckpointRecord[] = [];
  for (const [at, checkpoint] of group.entries()) {
    const { id, payload, nearest } = checkpoint;
    const digest = digestOf(checkpoint);
    const known = nearest?.keys ?? [];
    const keys = [...known, ...(changed ?? [])];
    let near = closestOf(
      digest,
      keys.flatMap((key) => candidates.get(key) ?? []),
      closeness,
    );
    const hasRunOut = known.length >= kept.current && near.filter(isCurrent).length < fewestLeft;
    const mustSearch = !changed || hasRunOut;
    if (mustSearch) ({ near } = await nearestAfresh(memory, projectId, payload, digest));
    if (mustSearch || !nearest || keys.length - known.length > unsavedPassages)
      unsaved.push({ ...checkpoint, nearest: await nearestOf(memory, seen, near, digest) });
    // A note that was made personal since may still be among the stored ones.
    const own = near.filter(({ note }) => note.project_id === projectId);
    found.push([id, [...own, ...closestOf(digest, personal, closeness)].sort((a, b) => b.score - a.score)]);
    if (at % 50 === 49) await new Promise(setImmediate);
  }
  // This only saves the next reading some work, so a full disk must not keep the queue from being read.
  if (unsaved.length)
    await memory.store.transaction((tx) => tx.checkpoints.saveNearest(unsaved)).catch(() => undefined);
  return found;
}

/** Each checkpoint's closest notes as they are now, by its id. */
export async function nearestNow(memory: Memory, checkpoints: CheckpointRecord[]): Promise<Map<string, Near[]>> {
  const groups = new Map<string, CheckpointRecord[]>();
  for (const checkpoint of await withVectors(memory, checkpoints)) {
    const name = `${checkpoint.project_id} ${checkpoint.nearest === null}`;
    groups.set(name, groups.get(name) ?? []);
    groups.get(name)?.push(checkpoint);
  }
  const found: [string, Near[]][] = [];
  for (const group of groups.values()) found.push(...(await catchUp(memory, group[0]?.project_id ?? '', group)));
  return new Map(found);
}
