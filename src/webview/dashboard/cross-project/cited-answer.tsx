import type { VNode } from 'preact';
import type { Answer } from '../../../protocol/recall/answer';
import { CitationMarker, RelatedPassages, Sources } from '../../citations/sources';
import { Markdown } from '../../markdown/markdown';

export function CitedAnswer({ answer, citations, related }: Pick<Answer, 'answer' | 'citations' | 'related'>): VNode {
  const marker = (n: number): VNode | undefined => {
    const citation = citations.find((other) => other.n === n);
    return citation && <CitationMarker citation={citation} />;
  };
  return (
    <>
      <Markdown text={answer} marker={marker} />
      {citations.length > 0 && <Sources citations={citations} />}
      {related.length > 0 && <RelatedPassages hits={related} />}
    </>
  );
}
