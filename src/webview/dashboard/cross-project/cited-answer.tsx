import type { VNode } from 'preact';
import type { Citation } from '../../../protocol/recall/answer';
import type { CrossAnswer, ProjectAnswer } from '../../../protocol/recall/cross-project';
import { markOf } from '../../../protocol/recall/passages';
import { excerptOf } from '../../../protocol/recall/plain-text';
import { CitationMarker, Passages, Sources } from '../../citations/sources';
import { Markdown } from '../../markdown/markdown';

const unsure = 'Each project’s closest passages are below. Read them to see whether they answer.';

/** A row or a line of code cannot be read without what is around it. */
function gistOf(citation: Citation): string {
  const mark = /^\s*(\||```|~~~)/m.test(citation.excerpt) ? undefined : markOf(citation);
  return mark ? citation.excerpt.slice(...mark) : excerptOf(citation);
}

/** The best sentence of each project that is sure. The whole passages stand in each project's own answer. */
export function Synthesis({ found, answer, citations, results }: CrossAnswer): VNode {
  if (!found) return <Markdown text={results.some(({ related }) => related.length) ? unsure : answer} />;
  const best = citations.filter(
    ({ project_id }, at) => citations.findIndex((other) => other.project_id === project_id) === at,
  );
  return (
    <>
      {best.map((citation) => (
        <div key={citation.n} class="passage">
          <span>
            <CitationMarker citation={citation} />
          </span>
          <div>
            <strong>{results.find(({ project_id }) => project_id === citation.project_id)?.title}</strong>
            <Markdown text={gistOf(citation)} />
          </div>
        </div>
      ))}
      <Sources citations={best} />
    </>
  );
}

export function CitedAnswer({ answer, found, citations, related }: ProjectAnswer): VNode {
  const hits = [...citations, ...related];
  return hits.length > 0 ? <Passages hits={hits} isSure={found} /> : <Markdown text={answer} />;
}
