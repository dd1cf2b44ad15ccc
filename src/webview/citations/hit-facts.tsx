import type { VNode } from 'preact';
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
  return `${hit.title}, ${placeOf(hit)}${hit.state === 'current' ? '' : `, ${hit.state}`}`;
}

export function StateLabel({ hit }: { hit: Hit }): VNode | null {
  return hit.state === 'current' ? null : <span class="state">{hit.state}</span>;
}
