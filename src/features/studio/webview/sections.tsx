import { Fragment, h, type VNode } from 'preact';
import { parseMarkdown } from '../../../webview/markdown/parser';
import { Cited } from './cited';

export interface Section {
  /** 0 for what stands before the first heading. */
  level: number;
  heading: string;
  body: string;
}

/** Markdown, cut at its headings. In the chat those are only bold lines, but a document is found through by them. */
export function sectionsIn(text: string): Section[] {
  const lines = text.split(/\r\n?|\n/);
  const tokens = parseMarkdown(text);
  const headings = tokens.flatMap(({ type, tag, level, map }, at) => {
    if (type !== 'heading_open' || level > 0 || !map) return [];
    const words = tokens[at + 1]?.children?.map(({ content }) => content) ?? [];
    return { level: Number(tag.slice(1)), heading: words.join(''), line: map[0] };
  });
  return [{ level: 0, heading: '', line: -1 }, ...headings]
    .map(({ line, ...rest }, at) => ({ ...rest, body: lines.slice(line + 1, headings[at]?.line).join('\n') }))
    .filter(({ level, body }) => level > 0 || body.trim());
}

/** They stand under the page's own title, so none has the first level. */
export function Sections({ sections }: { sections: Section[] }): VNode {
  return (
    <>
      {sections.map(({ level, heading, body }, at) => (
        <Fragment key={at}>
          {level > 0 && h(`h${Math.max(2, level)}`, null, heading)}
          <Cited text={body} />
        </Fragment>
      ))}
    </>
  );
}
