import { z } from 'zod';
import { hit } from '../../../protocol/recall/answer';
import { localKinds } from '../../shared/protocol/artifact-kinds';

/** Something that the notes say. Its words are plain text on one line, in which backticks enclose code. */
const fact = z.object({
  text: z.string(),
  /** The list, table rows or lines of code that `text` leads into. */
  items: z.array(z.string()),
  /** The items are numbered from 1. */
  areSteps: z.boolean().optional(),
  /** The same items with their indents, if they are lines of code. */
  code: z.array(z.string()).optional(),
  /** The same items as cells, if they are a table's rows. The header comes first. */
  table: z.array(z.array(z.string())).optional(),
  sources: z.array(hit),
});

const role = z.enum(['decision', 'warning', 'lesson', 'document']);

/** A note, or one section of a long one. */
const entry = z.object({
  title: z.string(),
  /** YYYY-MM-DD. */
  date: z.string(),
  role: role,
  /** What a reader must know before relying on it: that it is superseded, stale or only proposed. */
  caveat: z.string().optional(),
  /** Nothing of it holds any more. One that is superseded in part has only its caveat. */
  isSuperseded: z.boolean(),
  gist: fact,
  reason: fact.optional(),
  consequence: fact.optional(),
});

const theme = z.object({
  label: z.string(),
  entries: z.array(entry),
  /** Its entries are the sections of one document. */
  isDocument: z.boolean().optional(),
  /** A model's account of the entries, in paragraphs. */
  prose: z.array(z.array(fact)).optional(),
});

const abbreviation = z.object({
  short: z.string(),
  meaning: fact,
});

/** A flashcard, or with `wrong` answers a question of a quiz. */
const card = z.object({
  caveat: z.string().optional(),
  question: z.string(),
  answer: fact,
  /** The words of the answer that the question leaves blank. */
  blank: z.string().optional(),
  wrong: z.array(z.string()),
});

/** What an artifact says, apart from its form. It is plain data, so that it can wait for the caller's model. */
export const outline = z.object({
  project_id: z.string(),
  kind: z.enum(localKinds),
  project: z.string(),
  topic: z.string().optional(),
  /** What the README opens with. */
  introduction: fact.optional(),
  themes: z.array(theme),
  abbreviations: z.array(abbreviation),
  /** Written by a model. Without them, cards are made from the entries. */
  cards: z.array(card).optional(),
  /** The notes that it draws on. */
  noteIds: z.array(z.string()),
  /** The notes that it names only as having replaced others. */
  successorIds: z.array(z.string()),
  model: z.string().optional(),
  notices: z.array(z.string()),
});

export type Fact = z.infer<typeof fact>;
export type Entry = z.infer<typeof entry>;
export type Theme = z.infer<typeof theme>;
export type Abbreviation = z.infer<typeof abbreviation>;
export type Card = z.infer<typeof card>;
export type Outline = z.infer<typeof outline>;
export type Role = z.infer<typeof role>;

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
