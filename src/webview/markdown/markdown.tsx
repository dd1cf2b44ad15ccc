import type Token from 'markdown-it/lib/token.mjs';
import { type ComponentChild, type ComponentChildren, h, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Marking, markingOf } from './marking';
import { isWebAddress, parseMarkdown } from './parser';

/** Returns nothing for a number that is no citation. */
type RenderMarker = (n: number) => VNode | undefined;

function leaf(token: Token, marked: Marking, marker?: RenderMarker): ComponentChild {
  switch (token.type) {
    case 'inline':
      return nodesOf(token.children ?? [], marked, marker);
    case 'citation':
      return marker?.(Number(token.content.slice(1, -1))) ?? marked(token.content);
    case 'unsupported':
      return <span class="state">unsupported</span>;
    case 'code_inline':
      return <code>{marked(token.content)}</code>;
    case 'fence':
    case 'code_block':
      return <pre>{marked(token.content.trimEnd())}</pre>;
    case 'image':
      return ['![', marked(token.content), `](${token.attrGet('src')})`];
    case 'softbreak':
      return marked(' ');
    case 'hardbreak':
      return <br />;
    case 'hr':
      return <hr />;
    default:
      return marked(token.content);
  }
}

function container(opening: Token, children: ComponentChildren): ComponentChild {
  if (opening.hidden) return children;
  switch (opening.type) {
    case 'link_open': {
      const href = opening.attrGet('href') ?? '';
      if (!isWebAddress(href)) return children;
      return (
        <a href={href} title={href}>
          {children}
        </a>
      );
    }
    case 'heading_open':
      return <p class="quoted-heading">{children}</p>;
    case 'ordered_list_open':
      return <ol start={Number(opening.attrGet('start') ?? 1)}>{children}</ol>;
    default:
      return h(opening.tag, null, children);
  }
}

function nodesOf(tokens: Token[], marked: Marking, marker?: RenderMarker): ComponentChild[] {
  const outer: { opening: Token; siblings: ComponentChild[] }[] = [];
  let nodes: ComponentChild[] = [];
  for (const token of tokens) {
    if (token.nesting === 1) {
      outer.push({ opening: token, siblings: nodes });
      nodes = [];
      continue;
    }
    const parent = token.nesting === -1 ? outer.pop() : undefined;
    const node = parent ? container(parent.opening, nodes) : leaf(token, marked, marker);
    nodes = parent?.siblings ?? nodes;
    nodes.push(node);
  }
  return nodes;
}

interface MarkdownProps {
  text: string;
  marker?: RenderMarker;
  /** Offsets of a part of `text` to highlight. */
  mark?: [number, number];
}

/** Builds elements from Markdown's tokens. No string of HTML is made, so a note cannot bring any of its own. */
export function Markdown({ text, marker, mark }: MarkdownProps): VNode {
  const tokens = useMemo(() => parseMarkdown(text), [text]);
  return <div class="markdown">{nodesOf(tokens, markingOf(text, mark), marker)}</div>;
}
