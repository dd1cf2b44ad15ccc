import MarkdownIt from 'markdown-it';

const parser = new MarkdownIt({ html: true });
/** Tags that only format. Anything else in angle brackets, such as `<stackname>`, is the author's own text. */
const formatting =
  /^<(!--|\/?(a|b|br|code|details|div|em|h\d|i|img|kbd|p|picture|source|span|strong|su[bp]|summary)[\s/>])/i;

/** Without the control characters that XML refuses, that end a line or that turn the text around. */
export const printable = (text: string): string =>
  text.toWellFormed().replace(/(?!\t)[\p{Cc}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu, ' ');

export const oneLine = (text: string): string => printable(text).replace(/\s+/g, ' ').trim();

/** With a capital, unless it opens with a name such as `levy_tables.csv` or `iOS`. */
export const capitalised = (text: string): string =>
  text.replace(/^\p{Ll}(?=\p{Ll}*( |,|$))/u, (letter) => letter.toUpperCase());

const sentences = new Intl.Segmenter('en', { granularity: 'sentence' });

/** A break within code is none. */
export function sentencesIn(text: string): string[] {
  const found: string[] = [];
  for (const { segment } of sentences.segment(text)) {
    const isInCode = (found.at(-1)?.split('`').length ?? 1) % 2 === 0;
    found.push(isInCode ? found.pop() + segment : segment);
  }
  return found;
}

export const asCode = (code: string): string => `\`${oneLine(code).replaceAll('`', "'")}\``;

/** What ends a heading that is written without `#`. */
export const underline = /\n[ \t]*(=+|-{2,})\s*$/;

/** The words of some Markdown. Links become their labels, images go, and code keeps its backticks. */
export function plainText(markdown: string): string {
  const tokens =
    parser.parseInline(markdown.replace(underline, '').replace(/^[ \t]*(>[ \t]?)+/gm, ''), {})[0]?.children ?? [];
  const pieces = tokens.map(({ type, content }) => {
    if (type === 'code_inline') return content.trim() && asCode(content);
    if (type.endsWith('break')) return ' ';
    if (type === 'image' || (type === 'html_inline' && formatting.test(content))) return '';
    // Emphasis may open in one sentence and close in the next.
    return content.replaceAll('`', "'").replace(/^\*\*(?=\S)|(?<=\S)\*\*$/g, '');
  });
  return oneLine(pieces.join('').replace(/^\[!\w+\]/, ''));
}

/** A title without the number that a record or a chapter has in its series. */
export function plainTitle(title: string): string {
  const text = oneLine(title).replaceAll('`', '');
  return text.replace(/^(?:(?:adr|rfc)[-_ ]?\d+[.:]?(?: [-–—])?|\d{1,4}[.):]|0\d{2,4}) (?=\S)/i, '') || 'Untitled';
}
