import type { VNode } from 'preact';
import { labelsOf } from '../../protocol/notes/in-force';
import { isWebAddress } from '../../protocol/notes/source-formats';
import type { Hit } from '../../protocol/recall/answer';
import { describePlace, formatTime } from '../../protocol/recall/plain-text';

export function placeOf(hit: Hit): string {
  return describePlace(hit) ?? `note of ${hit.date.slice(0, 10)}`;
}

/** The part of a source that a hit is in, where lines would say nothing. */
export function positionOf({ page, seconds }: Hit): string | undefined {
  if (page !== undefined) return `p. ${page}`;
  return seconds === undefined ? undefined : formatTime(seconds);
}

export function linkOf({ url, origin }: Hit): string | undefined {
  const address = url ?? origin ?? '';
  return isWebAddress(address) && URL.canParse(address) ? address : undefined;
}

/** The site or the file, without its position. */
export function shortPlaceOf(hit: Hit): string | undefined {
  const link = linkOf(hit);
  if (link) return new URL(link).host;
  return (positionOf(hit) ? hit.origin : placeOf(hit))?.split('/').pop();
}

export function labelOf(hit: Hit): string {
  return [hit.title, placeOf(hit), ...labelsOf(hit)].join(', ');
}

/** Why the note may not hold, in a word or two. */
export function StateLabel({ hit: { state, inactive } }: { hit: Hit }): VNode | null {
  if (state === 'current') return null;
  const reason = inactive && state === 'stale' ? { expired: 'expired', other_branch: 'other branch' }[inactive] : state;
  return <span class="state">{reason}</span>;
}

/** Its pin, scope and end, which warn of nothing. */
export const standingOfHit = (hit: Hit): string[] => labelsOf({ ...hit, state: 'current' });
