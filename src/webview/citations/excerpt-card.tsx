import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Hit } from '../../protocol/recall/answer';
import { placeOf, StateLabel, standingOfHit } from './hit-facts';
import { PassageText } from './passage-text';

export const excerptCardId = 'excerpt-card';
const margin = 6;

/** Below the anchor if it fits there, else on the side with more room. */
function place(card: HTMLElement, anchor: HTMLElement): void {
  const { top, bottom } = anchor.getBoundingClientRect();
  const [above, below] = [top - margin, window.innerHeight - bottom - margin];
  card.style.maxHeight = '';
  const isBelow = card.offsetHeight <= below || below >= above;
  card.style.maxHeight = `${isBelow ? below : above}px`;
  card.style.top = `${isBelow ? bottom + 1 : top - card.offsetHeight - 1}px`;
}

interface ExcerptCardProps {
  hit: Hit;
  anchor: HTMLElement;
  onEnter: () => void;
  onLeave: () => void;
}

export function ExcerptCard({ hit, anchor, onEnter, onLeave }: ExcerptCardProps): VNode {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const follow = (): void => void (card.current && place(card.current, anchor));
    const transcript = anchor.closest('.transcript');
    follow();
    transcript?.addEventListener('scroll', follow);
    return () => transcript?.removeEventListener('scroll', follow);
  }, [hit, anchor]);

  const section = hit.heading.split(' > ').filter((heading) => heading && heading !== hit.title);
  return (
    <div
      ref={card}
      id={excerptCardId}
      class="excerpt-card"
      role="tooltip"
      onMouseEnter={onEnter}
      onMouseLeave={onLeave}
    >
      <p>
        <strong>{[hit.title, ...section].join(' › ')}</strong> <StateLabel hit={hit} />
      </p>
      <PassageText hit={hit} />
      <p class="place">
        {[placeOf(hit), hit.origin && hit.date.slice(0, 10), ...standingOfHit(hit)].filter(Boolean).join(' · ')}
      </p>
    </div>
  );
}
