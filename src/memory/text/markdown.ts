import MarkdownIt, { type Options } from 'markdown-it';
import type Token from 'markdown-it/lib/token.mjs';
import type { Link } from '../ports/source-reader';

/** Where markdown-it keeps the definitions of reference links. */
type Definitions = object;

/** A title stands near the top. */
const headLength = 4_000;
/** Definitions stand near the top or the end, and a very long document is not parsed whole to find them. */
const tailLength = 200_000;
const maxLabelLength = 300;
/** HTML whose lines are not Markdown. Other blocks, such as a `<div>` for centring, are often meant to hold some. */
const verbatimHtml = /^\s*<(!--|(pre|script|style|textarea)\b)/i;
/** Comments, badges and anchors. Anything else in angle brackets, such as `Vec<T>`, is the author's own text. */
const decoration = /^<(!--|(a|img)\s|\/a>|\/?su[bp]>)/i;

function parserOf(html: boolean): MarkdownIt {
  const parser = new MarkdownIt({ html, maxNesting: 20 } as Options);
  // Inline text is parsed only where it is needed.
  parser.core.ruler.disable('inline');
  parser.normalizeLink = (url) => url;
  return parser;
}

let parsers: { withHtml: MarkdownIt; withoutHtml: MarkdownIt } | undefined;

function parser(kind: 'withHtml' | 'withoutHtml'): MarkdownIt {
  parsers ??= { withHtml: parserOf(true), withoutHtml: parserOf(false) };
  return parsers[kind];
}

function blockTokens(markdown: string, definitions: Definitions): Token[] {
  return parser('withHtml')
    .parse(markdown, definitions)
    .flatMap((token) =>
      token.type === 'html_block' && !verbatimHtml.test(token.content)
        ? parser('withoutHtml').parse(token.content, definitions)
        : token,
    );
}

function inlineTokens(markdown: string, definitions: Definitions): Token[] {
  const tokens: Token[] = [];
  parser('withHtml').inline.parse(markdown, parser('withHtml'), definitions, tokens);
  return tokens;
}

function wordsOf(tokens: Token[]): string {
  const pieces = tokens.map(({ type, content, markup }) => {
    if (type.endsWith('break')) return ' ';
    if (type === 'image' || (type === 'html_inline' && decoration.test(content))) return '';
    // Except for `**`, these marks are as often part of a name or a formula: `__init__.py`, `2*3*4`.
    if (/^(em|strong|s)_/.test(type)) return markup === '**' ? '' : markup;
    return content;
  });
  return pieces.join('').replace(/\s+/g, ' ').trim().toWellFormed();
}

/** A line without its Markdown: links become their labels, and images go. */
export const plainLine = (markdown: string): string => wordsOf(inlineTokens(markdown, {}));

interface Heading {
  level: number;
  markdown: string;
  /** Nothing but comments stands before it. */
  isOpening: boolean;
}

function headingsNearTop(markdown: string): Heading[] {
  const tokens = blockTokens(markdown.slice(0, headLength), {}).filter(({ type }) => type !== 'html_block');
  return tokens.flatMap(({ type, tag, level }, at) => {
    if (type !== 'heading_open' || level > 0) return [];
    // An underlined heading may have a line above it too.
    const text = tokens[at + 1]?.content.replace(/^=+\n/, '') ?? '';
    return { level: Number(tag[1]), markdown: text, isOpening: at === 0 };
  });
}

function plainHeadingIn(document: string, heading: Heading | undefined): string {
  if (!heading) return '';
  const definitions = {};
  if (heading.markdown.includes('['))
    for (const part of [document.slice(0, headLength), document.slice(-tailLength)]) blockTokens(part, definitions);
  return wordsOf(inlineTokens(heading.markdown, definitions));
}

/** The first top-level heading, or else a lesser one that opens the document. Empty if there is neither. */
export function titleOf(markdown: string): string {
  const headings = headingsNearTop(markdown);
  const main = headings.find(({ level, markdown: text }) => level === 1 && text);
  return plainHeadingIn(markdown, main ?? headings.find(({ level, isOpening }) => isOpening && level <= 3));
}

/** The top-level heading with which the document opens. Empty if it opens with anything else. */
export function openingTitleOf(markdown: string): string {
  const opening = headingsNearTop(markdown).find(({ level, isOpening }) => isOpening && level === 1);
  return plainHeadingIn(markdown, opening);
}

/** What follows a link after a colon, up to the next link or line. */
function descriptionIn(after: Token[]): string {
  const end = after.findIndex(({ type }) => type === 'link_open' || type.endsWith('break'));
  return after[0]?.content.startsWith(':') ? wordsOf(end < 0 ? after : after.slice(0, end)).slice(1) : '';
}

function linksAmong(tokens: Token[]): Link[] {
  let opened = 0;
  return tokens.flatMap(({ type }, at) => {
    if (type === 'link_open') opened = at;
    if (type !== 'link_close') return [];
    const text = wordsOf(tokens.slice(opened + 1, at));
    const description = descriptionIn(tokens.slice(at + 1, at + maxLabelLength));
    const label = `${text.slice(0, maxLabelLength)} ${description.trim().slice(0, maxLabelLength)}`.trim();
    return { url: tokens[opened]?.attrGet('href') ?? '', label };
  });
}

/** The links outside code and comments. A label includes a description after a colon, as llms.txt gives one. */
export function linksOf(markdown: string): Link[] {
  const definitions = {};
  return blockTokens(markdown, definitions)
    .filter(({ type, content }) => type === 'inline' && /[[<]/.test(content))
    .flatMap(({ content }) => linksAmong(inlineTokens(content, definitions)));
}
