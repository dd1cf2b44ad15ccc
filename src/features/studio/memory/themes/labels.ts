import { clip } from '../../../../memory/text/clip';
import { type Entry, factsOf, inline, withoutBackticks } from '../outline';
import { capitalised } from '../reading/plain';
import { subjectTerms } from './profiles';

/** A word or a pair of words that could name a theme. */
interface Name {
  terms: string[];
  /** How often it is written each way. */
  spellings: Map<string, number>;
  /** The entries that have it, and how prominently. */
  weights: Map<Entry, number>;
}

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
const inTitle = 1;
/** A word in the text tells less than one in the title. */
const inText = 0.35;
/** "Load balancer" is a better name than "load", where the two cover the same entries. */
const pairBonus = 1.25;
const maxNames = 3;
const labelLength = 60;
const shortTitle = 24;

function* phrasesIn(text: string): Generator<{ spelling: string; terms: string[] }> {
  let previous: { spelling: string; term: string } | undefined;
  for (const { segment } of segmenter.segment(withoutBackticks(text))) {
    const [term] = subjectTerms(segment);
    if (term) yield { spelling: segment, terms: [term] };
    if (term && previous) yield { spelling: previous.spelling + segment, terms: [previous.term, term] };
    if (segment === ' ' && previous) previous.spelling += ' ';
    else previous = term ? { spelling: segment, term } : undefined;
  }
}

function namesIn(entries: Entry[]): Name[] {
  const names = new Map<string, Name>();
  for (const entry of entries) {
    for (const [at, text] of [entry.title, ...factsOf(entry).map(inline)].entries()) {
      for (const { spelling, terms } of phrasesIn(text)) {
        const name = names.get(terms.join(' ')) ?? { terms, spellings: new Map(), weights: new Map() };
        names.set(terms.join(' '), name);
        name.spellings.set(spelling, (name.spellings.get(spelling) ?? 0) + 1);
        if (!name.weights.has(entry)) name.weights.set(entry, at === 0 ? inTitle : inText);
      }
    }
  }
  return [...names.values()];
}

const weightIn = ({ weights }: Name, entries: Iterable<Entry>): number =>
  [...entries].reduce((sum, entry) => sum + (weights.get(entry) ?? 0), 0);

/** Picks the names that cover most of the group and least of the rest, until little is left uncovered. */
function namesFor(group: Entry[], names: Name[]): Name[] {
  let offers = names
    .filter(({ spellings }) => ![...spellings.keys()].every((spelling) => /^[a-z]{1,2}$/.test(spelling)))
    .filter((name) => group.some((entry) => name.weights.get(entry) === inTitle))
    .map((name) => ({ name, own: weightIn(name, group) / weightIn(name, name.weights.keys()) }));
  let uncovered = group;
  const picked: Name[] = [];
  while (picked.length < maxNames && uncovered.length > group.length / 4) {
    const worthOf = ({ name, own }: (typeof offers)[number]): number =>
      weightIn(name, uncovered) * own * (name.terms.length > 1 && name.weights.size > 1 ? pairBonus : 1) +
      Math.min(0.2, 0.02 * [...name.spellings.values()].reduce((sum, count) => sum + count, 0));
    const [best] = offers.map((offer) => ({ ...offer, worth: worthOf(offer) })).sort((a, b) => b.worth - a.worth);
    if (!best || weightIn(best.name, uncovered) === 0) break;
    picked.push(best.name);
    uncovered = uncovered.filter((entry) => !best.name.weights.has(entry));
    offers = offers.filter(({ name }) => !name.terms.some((term) => best.name.terms.includes(term)));
  }
  return picked;
}

/** The usual spelling, or its plural. One in lower case shows that the capitals of the others come from titles. */
function spellingOf({ spellings }: Name): string {
  const [usual = ''] = [...spellings].sort((a, b) => b[1] - a[1]).map(([spelling]) => spelling);
  const isCapitalised = /^(\p{Lu}\p{Ll}+ ?)+$/u.test(usual);
  const lower = usual.toLowerCase();
  if (spellings.has(`${lower}s`)) return `${lower}s`;
  return isCapitalised && spellings.has(lower) ? lower : usual;
}

/** A word that only one entry has says little without the rest of its title. */
function wordingOf(name: Name, group: Entry[]): string {
  const [only, second] = group.filter((entry) => name.weights.has(entry));
  return only && !second && only.title.length <= shortTitle ? only.title : spellingOf(name);
}

/**
 * A label for each group, from the words that set its entries apart. The last group that no words cover is called `rest`.
 */
export function labelsFor(groups: Entry[][], rest: string): string[] {
  const names = namesIn(groups.flat());
  const found = groups.map((group) => {
    const chosen = group.length > 1 ? namesFor(group, names) : [];
    const named = group.filter((entry) => chosen.some(({ weights }) => weights.get(entry) === inTitle));
    const isLoose = chosen.length > 1 && named.length < group.length * 0.6;
    return { group, isLoose, words: [...new Set(chosen.map((name) => wordingOf(name, group)))] };
  });
  const loosest = found.findLast(({ isLoose }) => isLoose);
  return found.map((one) => {
    const picked = one.isLoose ? [...one.words.slice(0, 2), 'more'] : one.words;
    const label = one === loosest ? rest : capitalised(new Intl.ListFormat('en-GB').format(picked));
    return clip(label || (one.group[0]?.title ?? ''), labelLength);
  });
}
