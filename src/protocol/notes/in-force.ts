import type { Note } from './note';
import type { Standing, StandingHere } from './standing';

type Judged = Pick<Note, 'state'> & StandingHere;

/**
 * Whether a note or a hit may be given unasked, or as a sure answer: it is not superseded, expired or on another
 * branch. One whose code has changed is in force, and says that it is stale.
 */
export function isInForce({ state, inactive }: Pick<Judged, 'state' | 'inactive'>): boolean {
  return state !== 'superseded' && !inactive;
}

/** What a reader must know about a note besides its text, in a word or a few each. */
export function labelsOf({ state, pinned, personal, expires, branch, inactive }: Partial<Judged>): string[] {
  const labels = [
    state !== 'current' && !(inactive && state === 'stale') && state,
    pinned && 'pinned',
    personal && 'personal',
    expires && (inactive === 'expired' ? `expired ${expires}` : `until ${expires}`),
    branch && (inactive === 'other_branch' ? `not in force: only on branch ${branch}` : `on branch ${branch}`),
  ];
  return labels.filter((label): label is string => Boolean(label));
}

/** The fields that are set, to copy from a note to a hit. */
export function standingOf({ pinned, personal, expires, branch, inactive }: StandingHere): StandingHere {
  return Object.fromEntries(Object.entries({ pinned, personal, expires, branch, inactive }).filter(([, set]) => set));
}

/** What approving a checkpoint would do besides adding a note, as sentences for its reviewer. */
export function proposedStanding({ pinned, personal, expires, branch }: Standing): string[] {
  const sentences = [
    pinned && 'Approval pins it into every briefing.',
    personal && "Approval makes it personal: the approver's own, in all their projects.",
    expires && `It holds until ${expires}.`,
    branch && `It holds on branch ${branch} alone, until that is merged.`,
  ];
  return sentences.filter((sentence): sentence is string => Boolean(sentence));
}
