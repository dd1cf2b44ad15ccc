import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Excerpts } from '../../../webview/citations/hit-button';
import { Sources } from '../../../webview/citations/sources';
import { Button } from '../../../webview/dashboard/layout/button';
import { Icon } from '../../../webview/icon';
import type { ArtifactDetail } from '../../shared/protocol/artifact';
import type { ToArtifactPage } from '../protocol/artifact-tab';
import { Citations } from './cited';
import { Flashcards } from './flashcards';
import { sendToHost } from './host-link';
import { Picture } from './picture';
import { Quiz } from './quiz';
import { type Section, Sections, sectionsIn } from './sections';
import { Slides } from './slides';

const players = { flashcards: Flashcards, quiz: Quiz, slide_deck: Slides };

/** The text without its title and its list of sources, which the page shows in its own way. */
function bodyOf({ text, provider }: ArtifactDetail): Section[] {
  const [first, ...rest] = sectionsIn(text ?? '');
  if (!first) return [];
  return [first.level === 1 ? { ...first, level: 0 } : first, ...(provider === 'holdover' ? rest.slice(0, -1) : rest)];
}

function Body({ artifact, picture }: ToArtifactPage): VNode {
  const { kind, pages, citations, file_name, notice } = artifact;
  const sections = useMemo(() => bodyOf(artifact), [artifact]);
  const Player = pages.length > 0 && kind in players ? players[kind as keyof typeof players] : undefined;
  return (
    <>
      {notice && (Player || !artifact.text?.includes(notice)) && (
        <p class="remark">
          <Icon name="info" /> {notice}
        </p>
      )}
      {picture && <Picture data={picture} type={artifact.media_type} label={artifact.title} />}
      {Player ? <Player pages={pages} /> : <Sections sections={sections} />}
      {!Player && !picture && sections.length === 0 && (
        <p>The editor cannot show {file_name}. Save it, and open it in another program.</p>
      )}
      {!Player && citations.length > 0 && (
        <>
          <h2>Sources</h2>
          <Sources citations={citations} />
        </>
      )}
    </>
  );
}

export function ArtifactPage({ artifact, picture }: ToArtifactPage): VNode {
  const { title, kind, model, provider, created_at, citations } = artifact;
  const author = provider === 'notebooklm' ? 'by NotebookLM' : model && `in the words of ${model}`;
  return (
    <Citations.Provider value={citations}>
      <main class={`artifact transcript ${kind}`}>
        <Excerpts>
          <header>
            <div>
              <h1>{title}</h1>
              <p class="caption">{['Made on', created_at.slice(0, 10), author].filter(Boolean).join(' ')}</p>
            </div>
            <Button icon="save" onClick={() => sendToHost({ type: 'save' })}>
              Save…
            </Button>
          </header>
          <Body artifact={artifact} picture={picture} />
        </Excerpts>
      </main>
    </Citations.Provider>
  );
}
