import type { Note } from '../../protocol/notes/note';
import type { Claim } from '../notes/succession';
import type { Passage } from '../text/passages';
import type { Vector } from '../vectors/vectors';

/**
 * A passage's key is its note's number times this, plus its place in the note.
 * So a list of keys tells which notes matched, and how often, without another query.
 */
export const passagesPerNote = 2 ** 17;

export const noteNumberOf = (key: number): number => Math.floor(key / passagesPerNote);

/** The keys of a note's first passages, or of all. */
export function passageKeys(
  { number, passageCount }: Pick<NoteCard, 'number' | 'passageCount'>,
  most = Infinity,
): number[] {
  return Array.from({ length: Math.min(passageCount, most) }, (_, place) => number * passagesPerNote + place);
}

export interface IndexedPassage extends Passage {
  /** The terms of the text, in order, joined by spaces. */
  terms: string;
  /** The terms of the file's path, the title, the headings and the table header above it. */
  contextTerms: string;
  /** Of the text that the embedder reads. */
  hash: number;
}

export interface StoredPassage extends IndexedPassage {
  key: number;
}

/** All that scoring needs of a passage. */
export interface PassageFeatures extends Pick<StoredPassage, 'key' | 'hash' | 'terms' | 'contextTerms'> {
  vector: Vector | null;
}

export interface IndexEntry {
  noteId: string;
  passages: IndexedPassage[];
  claims: Claim[];
}

/** A note without its text. */
export interface NoteCard extends Omit<Note, 'content' | 'anchors' | 'revision' | 'updated_at'> {
  number: number;
  passageCount: number;
  /** The mean of its passages' vectors, when it has several. */
  mean: Vector | null;
}

export interface IndexTotals {
  notes: number;
  passages: number;
  /** Notes that have all their vectors. */
  embedded: number;
  /** Grows whenever a note loses its vectors. */
  retractions: number;
}

export interface Latest {
  categories?: string[];
  exceptCategories?: string[];
  kinds?: Note['kind'][];
  /** Dated from the first time up to the second. */
  between?: [string, string];
  limit: number;
}

/** Derived from the notes. It finds candidates and does no ranking, so that every database gives the same answers. */
export interface PassageIndex {
  /** Sets the passages and claims of these stored notes, which are all in one project. They then wait for vectors. */
  write(projectId: string, notes: IndexEntry[]): Promise<void>;
  totals(projectId: string): Promise<IndexTotals>;
  /** For each term, the keys of the passages that hold it, ascending: all of them, or the first `most`. */
  postings(projectId: string, terms: string[], most?: number): Promise<number[][]>;
  features(keys: number[]): Promise<PassageFeatures[]>;
  passages(keys: number[]): Promise<StoredPassage[]>;
  /** The keys of the passages in these notes that have no vector. */
  withoutVectors(numbers: number[], limit: number): Promise<number[]>;
  cards(numbers: number[]): Promise<NoteCard[]>;
  cardsById(ids: string[]): Promise<NoteCard[]>;
  /** The newest notes that are not superseded. */
  latest(projectId: string, filter: Latest): Promise<NoteCard[]>;
  /** The numbers of up to `limit` notes that were not imported, newest first. */
  lessonNumbers(projectId: string, limit: number): Promise<number[]>;
  /** Which way of splitting text built the index. */
  edition(): Promise<number>;
  setEdition(edition: number): Promise<void>;
  /** The ids of all projects, listed or not. */
  projectIds(): Promise<string[]>;
}

/** The terms of a passage's text and of what stands above it. */
export function allTermsOf({ terms, contextTerms }: Pick<IndexedPassage, 'terms' | 'contextTerms'>): string[] {
  return `${terms} ${contextTerms}`.split(' ');
}
