import { termsOf } from './terms';

const months = 'january february march april may june july august september october november december'.split(' ');
const month = `(${months.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|')})\\b\\.?`;
const day = '(\\d\\d?)(?:st|nd|rd|th)?\\b';
const written = new RegExp(
  `\\b(?:(in|of|during|since|from|last|this|early|late|mid)[ -])?(?:${day} (?:of )?)?${month}(?: ${day})?,?(?: (\\d{4})\\b)?`,
  'gi',
);
const iso = /\b(\d{4})-(\d\d)(?:-(\d\d))?\b/;
const bareYear = /\b(?:in|during|from) ((?:19|20)\d\d)\b/i;
const dayMs = 86_400_000;

const relative =
  /\b(?:(today|yesterday)|(?:the )?(?:this|last|past) (?:(\d{1,3}|few|two|three) )?(days|weeks?|months?|years?)(?! of\b)|(\d{1,3}|an?|two|three) (day|week|month|year)s? ago)\b/i;
const daysIn: Record<string, number> = { day: 1, week: 7, month: 31, year: 366 };
const counts: Record<string, number> = { a: 1, an: 1, two: 2, three: 3, few: 4 };

/** A time that a question names, in milliseconds. */
export interface Period {
  /** Of the words that name it. */
  terms: string[];
  start: number;
  end: number;
  /** "In March" comes again each year, and "yesterday" counts from the day of asking. */
  kind: 'fixed' | 'yearly' | 'relative';
}

function onCalendar(text: string, now: number, year?: string, monthIndex?: number, dayOfMonth?: string): Period {
  const inYear = Number(year ?? new Date(now).getUTCFullYear());
  const start = Date.UTC(inYear, monthIndex ?? 0, Number(dayOfMonth ?? 1));
  const end = dayOfMonth ? start + dayMs : Date.UTC(inYear, (monthIndex ?? 11) + 1, 1);
  return { terms: termsOf(text), start, end, kind: year ? 'fixed' : 'yearly' };
}

/** "Last week" means the calendar's to some and the last seven days to others, so it takes in both, but not today. */
function beforeNow([text, named, count, unit, ago, agoUnit]: RegExpExecArray, now: number): Period {
  const tonight = (Math.floor(now / dayMs) + 1) * dayMs;
  const daysBack = (from: number, to: number): Period => ({
    terms: termsOf(text),
    kind: 'relative',
    start: tonight - from * dayMs,
    end: tonight - to * dayMs,
  });
  if (named) return /^y/i.test(named) ? daysBack(2, 1) : daysBack(1, 0);
  const days = daysIn[(unit ?? agoUnit ?? '').toLowerCase().replace(/s$/, '')] ?? 1;
  const given = (count ?? ago ?? '').toLowerCase();
  const times = counts[given] ?? Number(given);
  if (ago) return daysBack((times + 0.5) * days + 0.5, (times - 0.5) * days + 0.5);
  return !times && /^last/i.test(text) ? daysBack(days * 2, 1) : daysBack(days * (times || 1), 0);
}

export function periodIn(question: string, now: number): Period | undefined {
  const numeric = iso.exec(question);
  if (numeric) return onCalendar(numeric[0], now, numeric[1], Number(numeric[2]) - 1, numeric[3]);
  for (const [text, preposition, before, name = '', after, year] of question.matchAll(written)) {
    // Alone, "may" and "march" are verbs.
    if (!(preposition || before || after || year)) continue;
    const monthIndex = months.findIndex((known) => known.startsWith(name.toLowerCase()));
    return onCalendar(text, now, year, monthIndex, before ?? after);
  }
  const year = bareYear.exec(question);
  if (year) return onCalendar(year[0], now, year[1]);
  const recent = relative.exec(question);
  return recent ? beforeNow(recent, now) : undefined;
}

/** How well a note of this date fits: 1 within the period, and less with each day outside it. */
export function fitOf({ start, end, kind }: Period, date: string): number {
  const dated = new Date(date);
  const time = kind === 'yearly' ? dated.setUTCFullYear(new Date(start).getUTCFullYear()) : dated.getTime();
  if (time >= start && time < end) return 1;
  // Things are written down after they happen, so the days that follow fit better than those before.
  return 0.8 * Math.exp(time < start ? (time - start) / (2 * dayMs) : (end - time) / (10 * dayMs)) || 0;
}

/** Lets a note's date stand for the words of the period. A note's own "yesterday" was another day. */
export function withDate(
  has: (term: string) => boolean,
  period: Period | undefined,
  date: string,
): (term: string) => boolean {
  if (!period) return has;
  const isWithin = fitOf(period, date) === 1;
  return (term) => (period.terms.includes(term) ? isWithin || (period.kind !== 'relative' && has(term)) : has(term));
}
