import type { NoteFilter } from '../ports/standing-records';
import { warningCategories } from '../recall/sections';

export const lessonKinds: NoteFilter['kinds'] = ['checkpoint', 'direct'];

/** A kind of note, as a question names it. */
export interface Kind extends Pick<NoteFilter, 'categories' | 'kinds'> {
  label: string;
  /** In the singular. */
  nouns: string;
  /** As in "What did we decide?". */
  verbs?: string;
}

export const kinds: Kind[] = [
  {
    label: 'decisions',
    nouns: 'decision|adr',
    verbs: 'decided?|agreed?',
    categories: ['decision', 'decisions', 'architecture', 'adr'],
  },
  { label: 'warnings', nouns: 'warning|gotcha|pitfall|caveat', categories: warningCategories },
  { label: 'conventions', nouns: 'convention', categories: ['convention', 'conventions'] },
  { label: 'debugging notes', nouns: 'debugging (?:note|lesson)', categories: ['debugging'] },
  { label: 'lessons', nouns: 'lesson|checkpoint|learning', verbs: 'learn(?:ed|t)?', kinds: lessonKinds },
  { label: 'notes', nouns: 'note', verbs: 'noted|recorded|saved' },
];
