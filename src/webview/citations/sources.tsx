import type { VNode } from 'preact';
import { hasViewer } from '../../protocol/notes/originals';
import type { Citation, Hit } from '../../protocol/recall/answer';
import { excerptOf } from '../../protocol/recall/plain-text';
import { send } from '../host';
import { Icon, IconButton } from '../icon';
import { Markdown } from '../markdown/markdown';
import { HitButton } from './hit-button';
import { labelOf, linkOf, placeOf, positionOf, StateLabel, shortPlaceOf } from './hit-facts';

function Original({ hit }: { hit: Hit }): VNode | null {
  const link = linkOf(hit);
  const label = `Open ${placeOf(hit)}`;
  if (link) {
    return (
      <a class="icon-button" href={link} title={label} aria-label={label}>
        <Icon name="link-external" />
      </a>
    );
  }
  if (!hit.origin || !hasViewer(hit.origin)) return null;
  return (
    <IconButton icon="link-external" label={`Open ${hit.origin}`} onClick={() => send({ type: 'openOriginal', hit })} />
  );
}

function SourceRow({ hit, n }: { hit: Hit; n?: number }): VNode {
  const position = positionOf(hit);
  return (
    <div class="source-row">
      <HitButton hit={hit} class="source" label={`${n ? `Source ${n}` : 'Unconfirmed'}: ${labelOf(hit)}`}>
        {n ? <span class="number">{n}</span> : <Icon name="question" />}
        <StateLabel hit={hit} />
        <span class="source-text">
          {hit.title} <span class="place">{shortPlaceOf(hit)}</span>
        </span>
        {position && <span class="place position">{position}</span>}
      </HitButton>
      <Original hit={hit} />
    </div>
  );
}

export function CitationMarker({ citation }: { citation: Citation }): VNode {
  return (
    <>
      <HitButton hit={citation} class="marker number" label={`Citation ${citation.n}: ${labelOf(citation)}`}>
        {citation.n}
      </HitButton>
      <StateLabel hit={citation} />
    </>
  );
}

export function Sources({ citations }: { citations: Citation[] }): VNode {
  return (
    <ul class="plain-list sources" aria-label="Sources">
      {citations.map((citation) => (
        <li key={citation.n}>
          <SourceRow hit={citation} n={citation.n} />
        </li>
      ))}
    </ul>
  );
}

export function RelatedPassages({ hits }: { hits: Hit[] }): VNode {
  return (
    <ul class="plain-list" aria-label="Unconfirmed passages">
      {hits.map((hit) => (
        <li key={`${hit.note_id}:${hit.lines}`} class="related">
          <span class="caption">Unconfirmed</span>
          <Markdown text={excerptOf(hit)} />
          <SourceRow hit={hit} />
        </li>
      ))}
    </ul>
  );
}
