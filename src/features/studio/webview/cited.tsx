import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Citation } from '../../../protocol/recall/answer';
import { CitationMarker } from '../../../webview/citations/sources';
import { Markdown } from '../../../webview/markdown/markdown';

export const Citations = createContext<Citation[]>([]);

/** Markdown whose `[n]` open their sources. */
export function Cited({ text }: { text: string }): VNode {
  const citations = useContext(Citations);
  const marker = (n: number): VNode | undefined => {
    const citation = citations.find((one) => one.n === n);
    return citation && <CitationMarker citation={citation} />;
  };
  return <Markdown text={text} marker={marker} />;
}
