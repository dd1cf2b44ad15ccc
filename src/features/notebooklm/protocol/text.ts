import type { NotebookAnswer, NotebookLink } from './notebooklm';
import type { PushResult, ResearchState } from './work';

const indented = (text: string): string => text.replace(/^(?=.)/gm, '    ');
const paragraphs = (parts: (string | null | undefined)[]): string => parts.filter(Boolean).join('\n\n');

export function notebookAnswerAsText({ answer, citations, related, notice }: NotebookAnswer): string {
  const cited = citations.map(({ n, title, origin, excerpt, recovery }) => {
    const guess = recovery === 'matched' ? ', closest passage' : '';
    return `[${n}] ${title}${origin ? ` (${origin})` : ''}${guess}\n${indented(excerpt)}`.trimEnd();
  });
  const close = related.map(({ title, excerpt }) => `Unconfirmed: ${title}\n${indented(excerpt)}`);
  return paragraphs([answer, ...cited, ...close, notice]);
}

export function researchAsText({
  sources,
  report,
  imported,
}: Pick<ResearchState, 'sources' | 'report' | 'imported'>): string {
  const found = sources.map(({ title, url }) => `${title}\n${indented(url)}`).join('\n');
  return paragraphs([report, found, `${sources.length} found, ${imported} added to the notebook.`]);
}

export function pushAsText({ added, removed, unchanged }: PushResult): string {
  return `${added} sent, ${removed} removed, ${unchanged} there already`;
}

export function linkAsText({ notebookId, title, profile, push, agentsMayChange }: NotebookLink): string {
  const account = `Profile: ${profile ?? 'the default'}`;
  if (!notebookId) return `Not linked to NotebookLM.\n${account}`;
  return [
    `Linked to ${title ? `"${title}" (${notebookId})` : notebookId}`,
    account,
    `Approved checkpoints: ${push ? 'sent to Google' : 'kept here'}`,
    `Agents: ${agentsMayChange ? 'may add URLs, research and generate' : 'may only read and ask'}`,
  ].join('\n');
}
