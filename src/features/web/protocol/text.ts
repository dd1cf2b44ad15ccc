import { importAsText, remarksAsText } from '../../../protocol/notes/import-result';
import type { Finding, WebResearch } from './web';
import type { Video } from './youtube';

const indented = (text: string): string => text.replace(/^(?=.)/gm, '    ');

export function labelsOf({ good_match, in_memory }: Finding): string[] {
  return [...(good_match ? ['good match'] : []), ...(in_memory ? ['in memory'] : [])];
}

function findingAsText(finding: Finding): string {
  const { n, title, url, excerpt } = finding;
  return `[${n}] ${title} (${[url, ...labelsOf(finding)].join(', ')})\n${indented(excerpt)}`;
}

export function researchSummary({ pages_read, findings }: WebResearch): string {
  const read = `Read ${pages_read} ${pages_read === 1 ? 'page' : 'pages'}.`;
  if (findings.some(({ good_match }) => good_match)) return read;
  return `${read} ${findings.length ? 'None is a good match, and these come closest.' : 'Nothing matches the question.'}`;
}

/** A research as terminals and agents read it. */
export function webResearchAsText(research: WebResearch): string {
  const { findings, skipped, notices, imported } = research;
  const remarks = [...remarksAsText('Skipped', skipped), ...notices].join('\n');
  return [researchSummary(research), ...findings.map(findingAsText), remarks, imported && importAsText(imported)]
    .filter(Boolean)
    .join('\n\n');
}

export function videosAsText(videos: Video[]): string {
  const each = videos.map(({ title, url, channelTitle, publishedAt, description }) =>
    `${title} (${url}, ${channelTitle}, ${publishedAt.slice(0, 10)})\n${indented(description)}`.trimEnd(),
  );
  return each.join('\n\n') || 'No videos match.';
}
