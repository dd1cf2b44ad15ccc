import { periodIn } from '../text/period';
import { termsOf } from '../text/terms';

/** Dates from `since` up to `before`, and the terms of the words that name them. */
export interface Span {
  since?: string;
  before?: string;
  terms: string[];
}

const dayMs = 86_400_000;
const weekdays = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];
const weekday = new RegExp(`\\b(?:in|on|last) (${weekdays.join('|')})\\b`, 'i');
const lastUnit = /(?<!\bthe )\blast (week|month|year)\b(?! of\b)/i;
const bound = /\b(since|after|before|until)\b(.{0,30})/i;
const iso = (ms: number): string => new Date(ms).toISOString();

/** The calendar's week, month or year before this one. A ranking can allow for other readings, but a list needs edges. */
function previous(unit: string, now: number): { start: number; end: number } {
  const date = new Date(now);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  if (unit === 'year') return { start: Date.UTC(year - 1, 0), end: Date.UTC(year, 0) };
  if (unit === 'month') return { start: Date.UTC(year, month - 1), end: Date.UTC(year, month) };
  const monday = Date.UTC(year, month, date.getUTCDate() - ((date.getUTCDay() + 6) % 7));
  return { start: monday - 7 * dayMs, end: monday };
}

/** The latest such time that has begun. */
function pastPeriod(text: string, now: number): { start: number; end: number; terms: string[] } | undefined {
  const [words, day] = weekday.exec(text) ?? [];
  if (words && day) {
    const daysAgo = (new Date(now).getUTCDay() - weekdays.indexOf(day.toLowerCase()) + 7) % 7;
    const start = (Math.floor(now / dayMs) - daysAgo) * dayMs;
    return { start, end: start + dayMs, terms: termsOf(words) };
  }
  const period = periodIn(text, now);
  const [last, unit] = lastUnit.exec(text) ?? [];
  if (last && unit && period?.kind === 'relative')
    return { ...previous(unit.toLowerCase(), now), terms: termsOf(last) };
  if (period?.kind !== 'yearly' || period.start <= now) return period;
  return periodIn(text, new Date(now).setUTCFullYear(new Date(now).getUTCFullYear() - 1));
}

/** The time that a text names, such as "this week", "in 2024" or "since March". */
export function spanIn(text: string, now: number): Span | undefined {
  const [, word = '', rest] = bound.exec(text) ?? [];
  const edge = rest ? pastPeriod(`in${rest}`, now) : undefined;
  // In "before I start today", "before" is about something else.
  if (edge?.terms.includes(termsOf(rest ?? '')[0] ?? '')) {
    const terms = [...edge.terms, ...termsOf(word)];
    if (/since|after/i.test(word)) return { since: iso(/since/i.test(word) ? edge.start : edge.end), terms };
    return { before: iso(/before/i.test(word) ? edge.start : edge.end), terms };
  }
  const period = pastPeriod(text, now);
  if (!period) return undefined;
  return { since: iso(period.start), before: period.end > now ? undefined : iso(period.end), terms: period.terms };
}

export function describeSpan({ since, before }: Span): string {
  const [first, last] = [since?.slice(0, 10), before && iso(Date.parse(before) - 1).slice(0, 10)];
  if (!first || !last) return first ? `since ${first}` : `up to ${last}`;
  return first === last ? `of ${first}` : `from ${first} to ${last}`;
}
