import { hash } from 'node:crypto';
import { z } from 'zod';
import type { Activity } from '../../protocol/projects/activity';
import type { Shelf } from '../ports/shelf';
import type { Records } from '../ports/store';

export const givenShelf = 'reminders';

/** What brought a note. It holds no word of a prompt that the note does not have. */
const cue = z.object({
  path: z.string().optional(),
  /** The terms that the prompt or the failure shared with the note. */
  terms: z.array(z.string()).optional(),
  /** Its vector in base64, and the embedder that made it. */
  meaning: z.object({ vector: z.string(), embedder: z.string() }).optional(),
});

/** Its entry lies in the note's project, which for a personal note is not the one where it was given. */
const storedReminder = z.object({ note_id: z.string(), given_in: z.string(), given_at: z.string(), cue });

export type Cue = z.infer<typeof cue>;
export type StoredReminder = z.infer<typeof storedReminder>;

/** Kept for a while, so that a reviewer can mark them. */
export const givenIn = (records: Records): Shelf<StoredReminder> => records.shelf(givenShelf, storedReminder);

/** Kept for as long as their notes. */
export const notUsefulIn = (records: Records): Shelf<StoredReminder> => records.shelf('not_useful', storedReminder);

/** Made from what the event says, because a restore gives events other ids. */
export const reminderIdOf = ({ session_id, note_id, created_at }: Activity): string =>
  `r_${hash('sha256', JSON.stringify([session_id, note_id, created_at])).slice(0, 24)}`;
