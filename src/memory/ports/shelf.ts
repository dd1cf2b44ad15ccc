import type { z } from 'zod';
import type { Page } from '../../protocol/api/fields';
import type { Paging } from '../values/paging';

export interface Entry<Value> {
  id: string;
  /** The entry goes with its project. Null for one that belongs to none. */
  project_id: string | null;
  value: Value;
}

export interface NewEntry<Value> extends Entry<Value> {
  /** The notes whose words it holds. Forgetting one of them removes the entry. */
  quotes?: string[];
  /** A file that belongs to it. Left out, the stored one stays. */
  data?: Uint8Array;
}

/** Records of one kind that are only ever read by id or by project, kept as JSON. */
export interface Shelf<Value> {
  get(id: string): Promise<Entry<Value> | undefined>;
  data(id: string): Promise<Uint8Array | undefined>;
  /** Newest first. */
  list(query: Paging & { project_id?: string }): Promise<Page<Entry<Value>>>;
  all(projectId?: string): Promise<Entry<Value>[]>;
  /** Adds the entry, or replaces the one with its id. */
  put(entry: NewEntry<Value>): Promise<void>;
  remove(id: string): Promise<void>;
}

/**
 * A shelf's name and its schema are part of the stored format. A value is parsed when it is read: `get` refuses one
 * that does not fit, and a list leaves it out, so that one damaged entry does not hide the rest.
 */
export type Shelves = <Value>(name: string, schema: z.ZodType<Value>) => Shelf<Value>;
