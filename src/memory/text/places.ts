import { isWebAddress } from '../../protocol/notes/source-formats';
import type { Hit } from '../../protocol/recall/answer';
import { formatTime } from '../../protocol/recall/plain-text';

type Place = Pick<Hit, 'page' | 'seconds' | 'url'>;

// Pages and times are headings in the note's own text, so they outlive an edit, an export and a rebuilt index.
export const pageHeading = (page: number): string => `# [Page ${page}]`;
export const timeHeading = (seconds: number): string => `## [${formatTime(seconds)}]`;
const pageMark = /^\[Page (\d{1,6})\](?: > |$)/;
const timeMark = /(?:^| > )\[((?:\d{1,4}:)?\d\d?:\d\d)\]$/;

function linkTo(origin: string, { page, seconds }: Place): string {
  const url = new URL(origin);
  if (page !== undefined) url.hash = `page=${page}`;
  else if (seconds !== undefined && /(^|\.)(youtube\.com|youtu\.be)$/.test(url.hostname))
    url.searchParams.set('t', `${seconds}s`);
  return url.href;
}

/** The page or the time that a passage's headings name, and a link to it if the source is on the web. */
export function placeIn(origin: string | null, heading: string): Place {
  const page = pageMark.exec(heading)?.[1];
  const time = timeMark.exec(heading)?.[1];
  const place: Place = {};
  if (page) place.page = Number(page);
  else if (time) place.seconds = time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  if (origin && isWebAddress(origin) && URL.canParse(origin)) place.url = linkTo(origin, place);
  return place;
}

/** Headings without the page or time, whose words and numbers a question must not match. */
export function withoutPlace(heading: string): string {
  return heading.replace(pageMark, '').replace(timeMark, '');
}
