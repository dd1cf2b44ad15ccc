import type { Gap } from '../../protocol/recall/answer';
import { allTermsOf } from '../ports/passage-index';
import { type Pick, textOf } from '../recall/excerpt';
import { isFraming } from '../recall/query';
import { mentions, type WeightedConcept, type WeightedQuery } from '../recall/weights';
import { clip } from '../text/clip';
import { termsOf, wordsOf } from '../text/terms';
import { defines, namesIn } from './names';
import { partsOf } from './question-parts';

/** A gap, with the question that would close it, if asking memory again could. */
export interface OpenQuestion extends Gap {
  followUp?: string;
}

interface Said {
  question: string;
  query: WeightedQuery;
  /** The statements that the answer quotes. */
  quoted: string;
  /** The passages around them, with their headings. */
  context: string;
  picks: Pick[];
}

const subjectLength = 120;
const maxUndefined = 2;
const quantity =
  /\d|\b(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand|million|dozen|an? (?:minute|hour|day|week|month|year)|half|once|twice|every|daily|nightly|weekly|hourly|single)\b/i;
const wanted: [asks: RegExp, given: RegExp, detail: string][] = [
  [/\bhow (?:many|much|long|often|big|large)\b/i, quantity, 'figure'],
  [
    /^\W*why\b/i,
    /\b(?:because|since|so|due|reason|as|to \w+|otherwise|avoids?|causes?d?|allows?|means)\b|:/i,
    'reason',
  ],
];
const postponed =
  /\b(?:TBD|TODO|to be (?:decided|determined|confirmed)|not yet (?:known|decided)|in a future \w+|at a later date)\b/i;
const exception = /\b(?:unless|except|in (?:some|rare|certain) cases|not always)\b[^.,;:\n]{0,80}/i;
const bound = /\b(time-?out|limit|quota|expiry|deadline|retry window)s?\b/i;
const consequence = /\b(?:after that|otherwise|exceed\w*|fail\w*|errors?|reject\w*|fall\w* back|abort\w*|if|when)\b/i;
const elsewhere =
  /\b(?:owned|managed|maintained|handled|run|provided) by (?:the |our )?([\w-]+(?: (?:team|service|vendor|provider))?)|\bthe ([\w-]+ (?:team|vendor))\b/i;

/** The words of the question that none of these passages has. */
export function unmentioned(query: WeightedQuery, picks: Pick[]): WeightedConcept[] {
  const terms = new Set(picks.flatMap(({ passage }) => allTermsOf(passage)));
  return query.concepts.filter(
    (concept) => !concept.inherited && !isFraming(concept) && mentions(concept, (term) => terms.has(term)) < 0.5,
  );
}

function uncovered({ question, query, picks }: Said): OpenQuestion[] {
  const missing = unmentioned(query, picks);
  const parts = partsOf(question);
  if (parts.length === 1) {
    const subject = clip(missing.map(({ text }) => text).join(', '), subjectLength);
    // When the passages were found by meaning alone, a list of all the question's words would say nothing.
    const isAll =
      picks.length > 0 && query.concepts.every((concept) => isFraming(concept) || missing.includes(concept));
    return subject && !isAll ? [{ kind: 'uncovered', subject, message: `Nothing here mentions: ${subject}.` }] : [];
  }
  return parts.flatMap((part): OpenQuestion[] => {
    const words = wordsOf(part).filter((word) => !isFraming(word));
    const absent = words.filter(({ term }) => missing.some((concept) => concept.term === term));
    const subject = clip(part, subjectLength);
    return absent.length > 0 && absent.length * 2 >= words.length
      ? [{ kind: 'uncovered', subject, message: `Not answered: ${subject}`, followUp: part }]
      : [];
  });
}

function undefinedReferences({ question, quoted, context, picks }: Said): OpenQuestion[] {
  const known = new Set(termsOf([question, ...picks.map(({ note }) => note.title)].join('\n')));
  return namesIn(quoted)
    .filter((name) => termsOf(name).some((term) => !known.has(term)) && !defines(context, name))
    .slice(0, maxUndefined)
    .map((subject) => ({
      kind: 'undefined_reference',
      subject,
      message: `${subject} is named but not explained.`,
      followUp: `What is ${subject}?`,
    }));
}

function missingDetail({ question, quoted }: Said): OpenQuestion[] {
  const open = postponed.exec(quoted)?.[0];
  if (open) return [{ kind: 'missing_detail', subject: open, message: `The source leaves something open: "${open}".` }];
  const detail = wanted.find(([asks, given]) => asks.test(question) && !given.test(quoted))?.[2];
  return detail ? [{ kind: 'missing_detail', subject: detail, message: `The answer gives no ${detail}.` }] : [];
}

function edgeCases({ quoted, context }: Said): OpenQuestion[] {
  const clause = exception.exec(quoted)?.[0].replace(/\s+/g, ' ').trim();
  if (clause) return [{ kind: 'edge_case', subject: clause, message: `It does not always hold: "${clause}".` }];
  const subject = bound.exec(quoted)?.[1]?.toLowerCase();
  if (!subject || !/\d/.test(quoted) || consequence.test(context)) return [];
  return [
    {
      kind: 'edge_case',
      subject,
      message: `It does not say what happens past the ${subject}.`,
      followUp: `What happens when that ${subject} is exceeded?`,
    },
  ];
}

function otherDomains({ question, quoted }: Said): OpenQuestion[] {
  const [, owner, party] = elsewhere.exec(quoted) ?? [];
  const subject = owner ?? party;
  if (!subject || termsOf(subject).every((term) => termsOf(question).includes(term))) return [];
  return [
    {
      kind: 'other_domain',
      subject,
      message: `Part of this lies with ${subject}, outside these notes.`,
      followUp: `What do we know about ${subject}?`,
    },
  ];
}

/** What an answer leaves open. Without a sure answer, that is only the part of the question that nothing covers. */
export function gapsOf(question: string, query: WeightedQuery, picks: Pick[], found: boolean): OpenQuestion[] {
  const current = picks.filter(({ note }) => note.state !== 'superseded');
  const said: Said = {
    question,
    query,
    picks,
    quoted: (current.length ? current : picks).map((pick) => textOf(pick.passage, pick)).join('\n'),
    context: picks.map(({ passage }) => `${passage.heading}\n${passage.text}`).join('\n'),
  };
  const finders = found ? [uncovered, undefinedReferences, missingDetail, edgeCases, otherDomains] : [uncovered];
  return finders.flatMap((find) => find(said));
}
