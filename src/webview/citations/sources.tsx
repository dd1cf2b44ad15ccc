import type { VNode } from 'preact';
import { labelsOf } from '../../protocol/notes/in-force';
import { hasViewer } from '../../protocol/notes/originals';
import type { Citation, Hit } from '../../protocol/recall/answer';
import { byNote, sectionOf, unconfirmedLabel } from '../../protocol/recall/passages';
import { send } from '../host';
import { Icon, IconButton } from '../icon';
import { HitButton } from './hit-button';
import { labelOf, linkOf, placeOf, positionOf, StateLabel, shortPlaceOf } from './hit-facts';
import { PassageText } from './passage-text';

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

const numberOf = (hit: Hit | Citation): number | undefined => ('n' in hit ? hit.n : undefined);

/** One note, which opens at its first passage. */
function SourceRow({ hits, showsNumbers }: { hits: [Hit, ...Hit[]]; showsNumbers?: boolean }): VNode {
  const [hit] = hits;
  const n = numberOf(hit);
  const position = positionOf(hit);
  // A narrow row has no room for its end too, which the card gives.
  const standing = labelsOf({ pinned: hit.pinned, personal: hit.personal }).join(', ');
  return (
    <div class="source-row">
      <HitButton hit={hit} class="source" label={`${n ? `Source ${n}` : 'Unconfirmed'}: ${labelOf(hit)}`}>
        {showsNumbers ? <span class="number">{hits.map(numberOf).join(', ')}</span> : <Icon name="note" />}
        <StateLabel hit={hit} />
        <span class="source-text">
          {hit.title} <span class="place">{shortPlaceOf(hit)}</span>
        </span>
        {standing && <span class="place standing">{standing}</span>}
        {position && <span class="place position">{position}</span>}
      </HitButton>
      <Original hit={hit} />
    </div>
  );
}

function Marker({ hit }: { hit: Hit }): VNode {
  const n = numberOf(hit);
  return (
    <HitButton
      hit={hit}
      class={n ? 'marker number' : 'marker'}
      label={`${n ? `Citation ${n}` : 'Passage'}: ${labelOf(hit)}`}
    >
      {n ?? <Icon name="go-to-file" />}
    </HitButton>
  );
}

export function CitationMarker({ citation }: { citation: Citation }): VNode {
  return (
    <>
      <Marker hit={citation} />
      <StateLabel hit={citation} />
    </>
  );
}

/** What a text with markers cites: one row for each note. */
export function Sources({ citations }: { citations: Citation[] }): VNode {
  return (
    <ul class="plain-list sources" aria-label="Sources">
      {byNote(citations).map((hits) => (
        <li key={hits[0].n}>
          <SourceRow hits={hits} showsNumbers />
        </li>
      ))}
    </ul>
  );
}

/** Whole passages, under one row for each note. */
export function Passages({ hits, isSure }: { hits: Hit[]; isSure: boolean }): VNode {
  return (
    <div>
      {!isSure && <p class="caption passages-label">{unconfirmedLabel}</p>}
      <ul class="plain-list passages" aria-label={isSure ? 'Sources' : 'Unconfirmed passages'}>
        {byNote(hits).map((own) => (
          <li key={own[0].note_id}>
            <SourceRow hits={own} />
            {own.map((hit) => (
              <div key={`${hit.lines}`} class="passage">
                <Marker hit={hit} />
                <div>
                  {sectionOf(hit) && <p class="caption section">{sectionOf(hit).replaceAll(' > ', ' › ')}</p>}
                  <PassageText hit={hit} />
                </div>
              </div>
            ))}
          </li>
        ))}
      </ul>
    </div>
  );
}
