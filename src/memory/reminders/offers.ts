import type { ReminderRequest } from '../../protocol/agents/reminder';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { isInForce } from '../../protocol/notes/in-force';
import { notesOnFile } from '../anchors/on-files';
import type { Memory } from '../memory';
import { withPersonalNotes } from '../notes/personal-recall';
import type { RankedPassage } from '../recall/ranking';
import { wordsOf } from '../text/terms';
import { type Chosen, chooseNotes } from './choice';
import { withoutNotUseful } from './not-useful';
import type { Offer } from './offer';

export const maxNotes = 3;

const maxSharedWords = 6;

/** The embedder may be starting, or busy. It goes on, and so is ready for the next prompt. */
async function chosenInTime(memory: Memory, projectId: string, text: string, ms: number): Promise<Chosen[]> {
  const byMeaning = chooseNotes(memory, projectId, text, false);
  if (!memory.vectorSearch) return byMeaning;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  const chosen = await Promise.race([byMeaning, late]).finally(() => clearTimeout(timer));
  return chosen ?? chooseNotes(memory, projectId, text, true);
}

/** The log is kept, and a team reads it, so it gets no word of a prompt that the note does not have. */
function whyItCame(occasion: string, text: string, { passage }: RankedPassage): Pick<Offer, 'reason' | 'cue'> {
  const terms = new Set(`${passage.terms} ${passage.contextTerms}`.split(' '));
  const shared = new Map(wordsOf(text).flatMap((word) => (terms.has(word.term) ? [[word.term, word.text]] : [])));
  const reason = shared.size
    ? `${occasion} named ${[...shared.values()].slice(0, maxSharedWords).join(', ')}`
    : `${occasion} was close in meaning`;
  return { reason, cue: { terms: [...shared.keys()] } };
}

async function onWords(memory: Memory, projectId: string, request: ReminderRequest): Promise<Offer[]> {
  const { prompt, failure, patience_ms } = request;
  const text = failure ? `${failure.command}\n${failure.output}` : (prompt ?? '');
  const offers: Offer[] = [];
  const recalling = await withPersonalNotes(memory, projectId);
  const fitting = (await chosenInTime(recalling, projectId, text, patience_ms)).filter(({ note }) => isInForce(note));
  // Cut before those that were given are left out, so that asking again does not bring weaker and weaker notes.
  for (const chosen of fitting.slice(0, maxNotes)) {
    const note = await memory.store.notes.get(chosen.note.id);
    if (!note) continue;
    const why = whyItCame(failure ? 'a failed command' : 'a prompt', text, chosen);
    offers.push({
      note: { ...note, state: chosen.note.state },
      ...why,
      meaning: chosen.meaning,
      passage: chosen.passage.text,
    });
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
  return offers;
}

/** Best first. */
export async function offersFor(memory: Memory, projectId: string, request: ReminderRequest): Promise<Offer[]> {
  const offers = request.files ? onFiles(memory, projectId, request.files) : onWords(memory, projectId, request);
  const useful = await withoutNotUseful(memory, projectId, await offers);
  return useful.filter(({ note }, at) => useful.findIndex((offer) => offer.note.id === note.id) === at);
}
