import { isFraming } from '../../../../memory/recall/query';
import { termsOf, wordsOf } from '../../../../memory/text/terms';
import { type Card, type Entry, type Fact, factsOf, inBrief, inline, type Outline, type Theme } from '../outline';
import { opening } from '../reading/entries';
import { sentencesIn } from '../reading/plain';
import { whatHolds } from './rendering';
import { keyOf } from './sources';

type Question = Pick<Card, 'question' | 'answer' | 'blank'>;

const number = String.raw`\d+(?:[.,:]\d+)*|one|two|three|four|five|six|seven|eight|nine|ten|twelve|fifteen|twenty|thirty`;
const unit =
  '(?:(?:milli)?second|minute|hour|day|week|month|year|byte|time|character)s?|percent|ms|[kmgt]i?b|utc|°[cf]|%';
/** What is worth knowing by heart, best first: an amount, a count, a name in code, any other figure. */
const blanks = [
  new RegExp(String.raw`(?<![\w.,:/-])(?:${number}) ?(?:${unit})(?: \d+ (?:${unit}))?(?![\w-])`, 'gi'),
  new RegExp(String.raw`(?<=[a-z] )(?!one )(?:${number})(?= [a-z]{3,}s\b)`, 'g'),
  /`[^`]{2,40}`/g,
  /(?<=[a-z] )\d{2,}(?:[.,:]\d+)*(?=[ ,]|\.?$)/g,
];
const gap = '＿＿＿';
/** A shorter sentence gives too little to go on, and a longer one too much to read. */
const sentenceLength = { least: 25, most: 220 };

/** The fact up to the sentence that has something worth knowing by heart, with that left blank. */
function cloze({ gist }: Entry, name: string): Question | undefined {
  const sentences = sentencesIn(gist.text);
  for (const pattern of blanks) {
    for (const at of sentences.keys()) {
      const text = sentences
        .slice(0, at + 1)
        .join('')
        .trim();
      if (text.length < sentenceLength.least || text.length > sentenceLength.most || /[:：…]$/.test(text)) continue;
      for (const { 0: blank, index } of text.matchAll(pattern)) {
        const [before, after] = [text.slice(0, index), text.slice(index + blank.length)];
        const isGivenAway = `${name} ${before} ${after}`
          .toLowerCase()
          .includes(blank.replaceAll('`', '').toLowerCase());
        const isWithinCode = before.split('`').length % 2 === 0;
        if (!isGivenAway && !isWithinCode)
          return { question: `${name}: ${before}${gap}${after}`, blank, answer: inBrief(gist) };
      }
    }
  }
  return undefined;
}

/** A table's first row, with its last cell left blank. */
function onFirstRow(answer: Fact, name: string): Question | undefined {
  const [header = [], row = []] = answer.table ?? [];
  const blank = row.at(-1);
  if (row.length < 2 || !row[0] || !blank) return undefined;
  return { question: `${name}: ${header[0]} ${row[0]}. ${header.at(-1)}: ${gap}`, blank, answer };
}

/** A title such as "Use RDS for the databases" is the decision itself, and would give the answer away. */
function statesDecision({ title, gist }: Entry): boolean {
  const order =
    /^(use|adopt|remove|drop|merge|combine|move|replace|switch|keep|store|split|centrali[sz]e|migrate|prefer|run|record|stop|add|allow|require|make|give|never|always) /i;
  const said = new Set(termsOf(inline(gist)));
  const words = wordsOf(title).filter((word) => !isFraming(word));
  return (
    order.test(title) || (words.length > 3 && words.filter(({ term }) => said.has(term)).length > words.length / 2)
  );
}

function onDocument(entry: Entry, { label, isDocument }: Theme, project: string): Question {
  const { title, gist: answer } = entry;
  const isReadme = label === 'Overview';
  const document = isReadme ? project : label;
  const name = !isDocument ? title : title === opening ? document : `${document} › ${title}`;
  if (isReadme && title === opening) return { question: `What is ${project}?`, answer };
  const asked = answer.areSteps ? 'what are the steps?' : answer.code ? 'how is it written?' : 'what should you know?';
  return cloze(entry, name) ?? onFirstRow(answer, name) ?? { question: `${name}: ${asked}`, answer };
}

function onRecord(entry: Entry, isRepeated: boolean): Question {
  const { role, gist: answer, reason, isSuperseded, title, date } = entry;
  const name = `“${title}”${isRepeated ? ` (${date})` : ''}`;
  if (isSuperseded) return { question: `What did ${name} say, and does it still hold?`, answer };
  if (role === 'warning') return { question: `What should you watch out for: ${name}?`, answer };
  if (role === 'lesson') return cloze(entry, title) ?? { question: `What was learned about ${name}?`, answer };
  return reason && statesDecision(entry)
    ? { question: `What led to the decision ${name}?`, answer: reason }
    : { question: `What was decided on ${name}?`, answer };
}

/** A card for each entry that holds and that a model wrote none for, and one for each abbreviation. */
export function quotedCards(outline: Outline): Card[] {
  const asked = new Set(outline.cards?.flatMap(({ answer }) => answer.sources.map(keyOf)));
  const isAsked = (entry: Entry): boolean =>
    factsOf(entry).some((fact) => fact.sources.some((hit) => asked.has(keyOf(hit))));
  const { themes } = whatHolds(outline);
  const titles = themes.flatMap(({ entries }) => entries.map(({ title }) => title));
  const cardOn = (entry: Entry, theme: Theme): Card => ({
    ...(entry.role === 'document' && !entry.isSuperseded
      ? onDocument(entry, theme, outline.project)
      : onRecord(entry, titles.indexOf(entry.title) !== titles.lastIndexOf(entry.title))),
    wrong: [],
    caveat: entry.caveat,
  });
  const onAbbreviations = outline.abbreviations.map(
    ({ short, meaning }): Card => ({ question: `What does ${short} stand for?`, answer: meaning, wrong: [] }),
  );
  return [
    ...themes.flatMap((theme) => theme.entries.filter((entry) => !isAsked(entry)).map((entry) => cardOn(entry, theme))),
    ...onAbbreviations,
  ];
}
