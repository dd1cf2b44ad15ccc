import { sql } from 'kysely';
import type { Note } from '../protocol/notes/note';

/** For a query on `notes`: the newest note that replaced this one. */
export const successor = sql<string | null>`(
  select new_id from supersessions join notes newer on newer.id = new_id
  where old_id = notes.id order by newer.date desc, newer.seq desc limit 1)`;

/** For a query on `notes`. A record whose status says that it was superseded is, even with no successor in memory. */
export const state = sql<Note['state']>`(
  case when exists (select 1 from supersessions where old_id = notes.id)
    or exists (select 1 from claims where note_id = notes.id and relation = 'superseded_by' and name = '')
  then 'superseded' else 'current' end)`;
