import type { ReminderRequest } from '../../protocol/agents/reminder';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { notesOnFile } from '../anchors/on-files';
import type { Memory } from '../memory';
import { withPersonalNotes } from '../notes/personal-recall';
import { allTermsOf, type NoteCard } from '../ports/passage-index';
import { wordsOf } from '../text/terms';
import { type Chosen, chooseNotes } from './choice';
import { lessonsNaming, notesNamedIn } from './named';
import { withoutNotUseful } from './not-useful';
import type { Offer } from './offer';
import { type Part, partsOfFailure, partsOfPrompt } from './parts';

export const maxNotes = 3;

const maxSharedWords = 6;

/** The embedder may be starting, or busy. It goes on, and so is ready for the next prompt. */
async function chosenInTime(memory: Memory, projectId: string, parts: Part[], ms: number): Promise<Chosen[]> {
  const byMeaning = chooseNotes(memory, projectId, parts, false);
  if (!memory.vectorSearch) return byMeaning;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  const chosen = await Promise.race([byMeaning, late]).finally(() => clearTimeout(timer));
  return chosen ?? chooseNotes(memory, projectId, parts, true);
}

/** The log is kept, and a team reads it, so it gets no word of a prompt that the note does not have. */
function whyItCame(occasion: string, { text, passage, inPlaceOf }: Chosen): Pick<Offer, 'reason' | 'cue'> {
  if (inPlaceOf) return { reason: `${occasion} fitted a note that it supersedes`, cue: { terms: [inPlaceOf] } };
  const terms = new Set(allTermsOf(passage));
  const shared = new Map(wordsOf(text).flatMap((word) => (terms.has(word.term) ? [[word.term, word.text]] : [])));
  const reason = shared.size
    ? `${occasion} named ${[...shared.values()].slice(0, maxSharedWords).join(', ')}`
    : `${occasion} was close in meaning`;
  return { reason, cue: { terms: [...shared.keys()] } };
}

async function onWords(memory: Memory, projectId: string, request: ReminderRequest): Promise<Offer[]> {
  const { prompt, failure, patience_ms } = request;
  const parts = failure ? partsOfFailure(failure) : partsOfPrompt(prompt ?? '');
  const recalling = await withPersonalNotes(memory, projectId);
  const [named, chosen] = await Promise.all([
    failure ? [] : notesNamedIn(recalling, projectId, parts, maxNotes),
    chosenInTime(recalling, projectId, parts, patience_ms),
  ]);
  const byName = named.map(({ gist, ...why }) => ({ ...why, card: gist.note }));
  const byWords = chosen.map((one) => ({
    ...whyItCame(failure ? 'a failed command' : 'a prompt', one),
    meaning: one.meaning,
    passage: one.passage.text,
    card: one.note,
  }));
  // A file may have many notes, so the one that fits the words best keeps a place.
  const all: (Omit<Offer, 'note'> & { card: NoteCard })[] = [
    ...byName.slice(0, maxNotes - 1),
    ...byWords.slice(0, 1),
    ...byName,
    ...byWords,
  ];
  const distinct = all.filter(({ card }, at) => all.findIndex((other) => other.card.id === card.id) === at);
  const offers: Offer[] = [];
  // Cut before those that were given are left out, so that asking again does not bring weaker and weaker notes.
  for (const { card, ...why } of distinct.slice(0, maxNotes)) {
    const note = await memory.store.notes.get(card.id);
    if (note) offers.push({ ...why, note: { ...note, state: card.state } });
  }
  return offers;
}

async function onFiles(memory: Memory, project_id: string, paths: string[]): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const path of paths)
    for (const { note, lines } of await notesOnFile(memory, { project_id, path }))
      offers.push({
        note,
        reason: `the agent opened ${path}`,
        cue: { path },
        place: formatFileReference({ path, lines }),
      });
  for (const path of paths)
    for (const note of await lessonsNaming(memory, project_id, path, maxNotes))
      offers.push({ note, reason: `the agent opened ${path}`, cue: { path } });
  return offers;
}

/** Best first. */
export async function offersFor(memory: Memory, projectId: string, request: ReminderRequest): Promise<Offer[]> {
  const offers = request.files ? onFiles(memory, projectId, request.files) : onWords(memory, projectId, request);
  const useful = await withoutNotUseful(memory, projectId, await offers);
  return useful.filter(({ note }, at) => useful.findIndex((offer) => offer.note.id === note.id) === at);
}
