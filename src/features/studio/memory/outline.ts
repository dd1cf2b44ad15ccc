import type { Hit } from '../../../protocol/recall/answer';
import type { LocalKind } from '../protocol/artifact-kinds';

/** Something that the notes say. Its words are plain text on one line, in which backticks enclose code. */
export interface Fact {
  text: string;
  /** The list, table rows or lines of code that `text` leads into. */
  items: string[];
  /** The items are numbered from 1. */
  areSteps?: boolean;
  /** The same items with their indents, if they are lines of code. */
  code?: string[];
  /** The same items as cells, if they are a table's rows. The header comes first. */
  table?: string[][];
  sources: Hit[];
}

export type Role = 'decision' | 'warning' | 'lesson' | 'document';

/** A note, or one section of a long one. */
export interface Entry {
  title: string;
  /** YYYY-MM-DD. */
  date: string;
  role: Role;
  /** What a reader must know before relying on it: that it is superseded, stale or only proposed. */
  caveat?: string;
  /** Nothing of it holds any more. One that is superseded in part has only its caveat. */
  isSuperseded: boolean;
  gist: Fact;
  reason?: Fact;
  consequence?: Fact;
}

export interface Theme {
  label: string;
  entries: Entry[];
  /** Its entries are the sections of one document. */
  isDocument?: boolean;
  /** A model's account of the entries, in paragraphs. */
  prose?: Fact[][];
}

export interface Abbreviation {
  short: string;
  meaning: Fact;
}

/** A flashcard, or with `wrong` answers a question of a quiz. */
export interface Card extends Pick<Entry, 'caveat'> {
  question: string;
  answer: Fact;
  /** The words of the answer that the question leaves blank. */
  blank?: string;
  wrong: string[];
}

/** What an artifact says, apart from its form. It is plain data, so that it can wait for the caller's model. */
export interface Outline {
  project_id: string;
  kind: LocalKind;
  project: string;
  topic?: string;
  /** What the README opens with. */
  introduction?: Fact;
  themes: Theme[];
  abbreviations: Abbreviation[];
  /** Written by a model. Without them, cards are made from the entries. */
  cards?: Card[];
  /** The notes that it draws on. */
  noteIds: string[];
  /** The notes that it names only as having replaced others. */
  successorIds: string[];
  model?: string;
  notices: string[];
}

export const entriesOf = ({ themes }: Pick<Outline, 'themes'>): Entry[] => themes.flatMap(({ entries }) => entries);

export const factsOf = ({ gist, reason, consequence }: Entry): Fact[] =>
  [gist, reason, consequence].filter((fact) => fact !== undefined);

/** A fact as one line. */
export function inline({ text, items }: Fact): string {
  const list = items.map((item, at) => (at === items.length - 1 || /[.!?…。;,:]$/.test(item) ? item : `${item};`));
  return [text, ...list].filter(Boolean).join(' ');
}

/** A fact without the list or code that only illustrates it. */
export const inBrief = (fact: Fact): Fact =>
  /[:：]$|^$/.test(fact.text) ? fact : { text: fact.text, items: [], sources: fact.sources };

export const withoutBackticks = (text: string): string => text.replaceAll('`', '');
