import { type ChatResponseStream, Location, type Uri } from 'vscode';
import type { Turn } from '../../protocol/editor/chat';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Citation, Hit } from '../../protocol/recall/answer';
import { readable } from '../../protocol/recall/briefing-text';
import { byNote, isPassagesAlone, sectionOf, unconfirmedLabel } from '../../protocol/recall/passages';
import { formatTime } from '../../protocol/recall/plain-text';
import { literalMarkdown, oneLine } from '../labels';
import type { SourceOpener } from '../search/source-opener';
import { chatMarkdown, chatMarkdownWithQuotes, markedExcerpt } from './chat-markdown';

type Answer = NonNullable<Turn['answer']>;

const literalLine = (text: string): string => literalMarkdown(oneLine(text));

function section(heading: string, items: string[]): string {
  return items.length ? `\n\n**${heading}**\n\n${items.map((item) => `- ${literalLine(item)}`).join('\n')}` : '';
}

/** The editor puts a link's label into Markdown as it is, and without one takes the file's name. */
function labelOf(target: Uri | Location): string {
  const name = target instanceof Location ? (target.uri.path.split('/').pop() ?? '') : target.authority;
  return oneLine(name.replace(/[^\p{L}\p{M}\p{N}._-]/gu, ' ')) || 'source';
}

async function writeSource(stream: ChatResponseStream, opener: SourceOpener, hit: Hit, lead: string): Promise<void> {
  const target = await opener.targetOf(hit);
  const position = hit.seconds === undefined ? hit.page && `page ${hit.page}` : `at ${formatTime(hit.seconds)}`;
  const facts = [position, ...labelsOf(hit)].filter(Boolean).join(', ');
  stream.markdown(`\n\n${literalLine(`${lead} ${hit.title}${facts && ` (${facts})`}`.trim())} `);
  stream.anchor(target, labelOf(target));
  stream.reference(target);
}

const numbersOf = (hits: (Hit | Citation)[]): string =>
  hits.flatMap((hit) => ('n' in hit ? `[${hit.n}]` : [])).join(' ');

function passageOf(hit: Hit): string {
  const section = sectionOf(hit) && `*${literalLine(sectionOf(hit))}*\n\n`;
  return `\n\n${`${section}${chatMarkdown(markedExcerpt(hit))}`.replace(/^/gm, '> ')}`;
}

/** Writes an answer into the editor's chat, with each source as a reference that opens at the cited place. */
export async function writeAnswer(stream: ChatResponseStream, opener: SourceOpener, answer: Answer): Promise<void> {
  const { notice, citations, related, gaps, rejections = [], _provenance } = answer;
  if (notice) stream.markdown(`*${literalLine(notice)}*\n\n`);
  const showsPassages = isPassagesAlone(answer);
  const { text, index, hasHandover } = readable(answer);
  if (!showsPassages) stream.markdown(hasHandover ? chatMarkdownWithQuotes(text) : chatMarkdown(text));
  if (_provenance.model) stream.markdown(`\n\n*Written by ${literalLine(_provenance.model)}.*`);
  for (const hits of [...byNote(citations), ...byNote(related)]) {
    if (hits[0] === related[0]) stream.markdown(`${citations.length ? '\n\n' : ''}*${unconfirmedLabel}*`);
    await writeSource(stream, opener, hits[0], showsPassages ? '' : numbersOf(hits));
    if (showsPassages) stream.markdown(hits.map(passageOf).join(''));
  }
  const unknown = gaps.map(({ message }) => message);
  const rejected = rejections.map(({ title, reason }) => `${title}: ${reason}`);
  const listed = index.map((note) => note.text);
  const closing =
    section('Other notes', listed) + section('Still unknown', unknown) + section('Recently rejected', rejected);
  if (closing) stream.markdown(closing);
}
