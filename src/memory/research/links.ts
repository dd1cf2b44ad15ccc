import type { Memory } from '../memory';
import { allTermsOf } from '../ports/passage-index';
import type { Finding } from '../recall/answering';
import type { Pick } from '../recall/excerpt';
import { pick } from '../recall/picking';
import { type RankedPassage, rank, type Scope } from '../recall/ranking';
import { mentions, type WeightedConcept } from '../recall/weights';
import { termsOf } from '../text/terms';
import { unmentioned } from './gaps';
import { type Lead, leadsFrom } from './leads';

/** A second note, reached through a word of the first. */
export interface Link {
  lead: Lead;
  /** Undefined when the lead was followed and gave nothing. */
  to?: Pick;
  /** The lead is a name, and the second note is about it. */
  explains: boolean;
  /** It also speaks to what the first note left out. */
  closesGap: boolean;
}

/** How much the words that the evidence covers already still count in a follow-up. */
const coveredWeight = 0.2;
// Lowering the first follows more chance words. Lowering the second calls more pairs of notes a sure answer.
const leastWorth = 0.75;
const leastResponse = 0.15;
const linkedNotes = 16;
const quoteLength = 320;

interface Option {
  lead: Lead;
  passage: RankedPassage;
  isAbout: boolean;
  /** How well it speaks to the missing words, by having them or by meaning. */
  response: number;
}

function optionOf(lead: Lead, passage: RankedPassage, missing: WeightedConcept[]): Option {
  const { terms } = passage.passage;
  const all = new Set(allTermsOf(passage.passage));
  const byWords =
    missing.reduce((sum, concept) => sum + mentions(concept, (term) => all.has(term)), 0) / (missing.length || 1);
  const isTitle = termsOf(passage.note.title).includes(lead.term);
  const isAbout = lead.isName ? isTitle || terms.startsWith(`${lead.term} `) : isTitle && /^\p{Lu}/u.test(lead.text);
  return { lead, passage, isAbout, response: Math.max(byWords, ...passage.statements) };
}

const worthOf = ({ lead, isAbout, response }: Option): number => lead.strength * (isAbout ? 1 : 0.5) + response;

/** Looks, among the notes that the evidence leads to, for what the question still lacks. Undefined if it leads nowhere. */
export async function followLink(
  memory: Memory,
  scope: Scope,
  first: Finding,
  evidence: Pick[],
  spent: Set<string>,
): Promise<Link | undefined> {
  const leads = await leadsFrom(memory, scope.projectId, evidence, spent);
  if (!leads[0]) return undefined;

  const missing = unmentioned(first.query, first.picks.slice(0, 1));
  const concepts = [
    ...first.query.concepts.map((concept) => ({
      ...concept,
      weight: concept.weight * (missing.includes(concept) ? 1 : coveredWeight),
    })),
    ...leads.map(({ text, term, parts, strength }) => ({ text, term, parts, weight: strength, inherited: true })),
  ];
  // The question without the words that found the first note: they would only find it again.
  const covered = first.query.concepts.filter(
    (concept) => missing.length > 0 && concept.weight === 1 && !missing.includes(concept),
  );
  const text = first.query.text
    .split(/\s+/)
    .filter((word) => !covered.some(({ term }) => termsOf(word)[0] === term))
    .join(' ');
  const accept = (note: number): boolean =>
    leads.some(({ notes }) => notes.has(note)) && (scope.accept?.(note) ?? true);
  const { query, notes } = await rank(memory, { text, concepts }, { ...scope, limit: linkedNotes, accept });

  const [best] = notes
    .flatMap(([passage]) =>
      passage
        ? leads.filter((lead) => lead.notes.has(passage.note.number)).map((lead) => optionOf(lead, passage, missing))
        : [],
    )
    .sort((a, b) => worthOf(b) - worthOf(a));
  if (!best || worthOf(best) < leastWorth) return { lead: best?.lead ?? leads[0], explains: false, closesGap: false };
  return {
    lead: best.lead,
    to: pick(query, best.passage, quoteLength),
    explains: best.isAbout,
    closesGap: best.isAbout && best.response >= leastResponse,
  };
}
