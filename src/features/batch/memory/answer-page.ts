import { stringify } from 'yaml';
import { describePlace } from '../../../protocol/recall/plain-text';
import type { CitedPassage, Sidecar } from '../protocol/batch';

/** On one line, and not taken for a link, a picture or a tag. */
const inline = (text: string): string => text.replace(/\s+/g, ' ').replace(/[<[\\]/g, '\\$&');

function section(heading: string, passage: CitedPassage): string {
  const place = [describePlace(passage), passage.state !== 'current' && passage.state].filter(Boolean).join(', ');
  const quote = passage.source_text.replace(/^/gm, '> ');
  return [`### ${heading}${inline(passage.source_name)}`, quote, inline(place)].filter(Boolean).join('\n\n');
}

/** The Markdown file that goes with a sidecar. Indexers rely on its front matter, `## Answer` and `## Sources`. */
export function answerPage({ question, asked_at, notebook, session_id, answer, citations, metadata }: Sidecar): string {
  const fields = {
    title: question,
    type: 'nblm-answer',
    asked_at,
    notebook_id: notebook.id,
    session_id,
    found: metadata.found,
    citations_count: citations.length,
    sources: metadata.source_names,
  };
  // Most indexers read YAML 1.1, in which a bare `no` is not text.
  const matter = stringify(fields, { lineWidth: 0, compat: 'yaml-1.1', blockQuote: false, doubleQuotedAsJSON: true });
  const parts = [
    `---\n${matter}---`,
    `# ${inline(question)}`,
    `> Asked on ${asked_at} against ${inline(notebook.name)}`,
    '## Answer',
    answer.text,
    metadata.notice && inline(metadata.notice),
    '## Sources',
    ...(citations.length ? citations.map((citation) => section(`${citation.marker} `, citation)) : ['None.']),
    metadata.related.length && '## Unconfirmed',
    ...metadata.related.map((passage) => section('', passage)),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
