import { labelsOf } from '../../protocol/notes/in-force';
import type { Citation } from '../../protocol/recall/answer';
import type { Memory } from '../memory';
import { hitOf, type Pick, textOf } from '../recall/excerpt';
import type { Evidence } from '../recall/outcome';
import { answered, type Outcome, unanswered } from '../recall/outcome';
import { asLabel, withoutMarkers } from '../recall/quoting';
import { clip } from '../text/clip';
import { gistsInForce, mostOnSubject, namesCode, notesToLead, notesToList, type Within } from './narrowed';
import { type Narrowing, narrowingIn } from './narrowing';
import { describeSpan } from './time';

const maxLeading = 3;
const shortestLine = 30;
const maxLines = 200;
/** Of a line's quote. The longest is taken with which all the notes fit, and otherwise the last. */
const quoteLengths = [220, 140, 80];

/** Says what was looked for, so that a reader can tell if the question was misread. */
function describe({ kinds, subject, paths, symbols, span }: Narrowing): string {
  const things = [subject && `"${subject}"`, ...[...paths, ...symbols].map((name) => `\`${name}\``)].filter(Boolean);
  const kind = kinds.map(({ label }) => label).join(' or ') || 'notes';
  return [kind, things.length > 0 && `on ${things.join(', ')}`, span && describeSpan(span)].filter(Boolean).join(' ');
}

function lineOf(gist: Pick, n: number, length: number): { line: string; citation: Citation } {
  const { note } = gist;
  const hit = hitOf(gist, Math.min(length, textOf(gist.passage, gist).length));
  const isCut = hit.excerpt.length < textOf(gist.passage, { first: gist.focus, last: gist.focus }).trimEnd().length;
  const facts = [note.date.slice(0, 10), ...labelsOf(note)].join(', ');
  const words = withoutMarkers(hit.excerpt.replace(/\s+/g, ' '));
  return { line: `- ${asLabel(note.title)} (${facts}): ${words}${isCut ? '…' : ''} [${n}]`, citation: { ...hit, n } };
}

function listWithin(
  heading: string,
  gists: Pick[],
  total: number,
  isOpen: boolean,
  budget: number,
): Outcome | undefined {
  const textFor = (lines: { line: string }[]): string => {
    const more = total - lines.length;
    const rest = more > 0 && `${isOpen ? 'At least ' : ''}${more} more did not fit.`;
    return [heading, lines.map(({ line }) => line).join('\n'), rest].filter(Boolean).join('\n\n');
  };
  const versions = quoteLengths.map((length) => gists.map((gist, at) => lineOf(gist, at + 1, length)));
  const lines = versions.find((version) => textFor(version).length <= budget) ?? versions.at(-1) ?? [];
  const quoted = (): number => lines.reduce((sum, { citation }) => sum + citation.excerpt.length, 0);
  while (lines.length > 0 && (textFor(lines).length > budget || quoted() > budget)) lines.pop();
  if (lines.length === 0) return undefined;
  const citations = lines.map(({ citation }) => citation);
  return { ...answered({ text: textFor(lines), citations }, 1), list: { more: total - lines.length } };
}

/** One cited line for each note, if the question asks for a list. */
export async function answerAsList(
  memory: Memory,
  within: Within,
  named: Narrowing,
  budget: number,
): Promise<Outcome | undefined> {
  const notes = await notesToList(memory, within, named);
  if (!notes) return undefined;
  const read = notes.slice(0, Math.min(Math.ceil(budget / shortestLine), maxLines));
  const gists = await gistsInForce(memory, within.projectId, read);
  const total = gists.length + notes.length - read.length;
  const what = describe(named);
  const heading = `${what.charAt(0).toUpperCase()}${what.slice(1)}, newest first:`;
  const isOpen = named.subject !== '' && notes.length >= mostOnSubject;
  const text = total ? `${total} found, and none fits the budget.` : `Memory lists no ${what}.`;
  const none = { ...unanswered([], 0, budget), answer: clip(text, budget), list: { more: total } };
  return listWithin(heading, gists, total, isOpen, budget) ?? none;
}

/** Adds the notes that a question points at by a file, a symbol, a kind or a time. A sure answer stays in front. */
export async function withLeadingNotes(
  memory: Memory,
  within: Within,
  question: string,
  finding: Evidence,
): Promise<Evidence> {
  const named = narrowingIn(question, memory.now());
  if (finding.found && !namesCode(named)) return finding;
  const notes = (await notesToLead(memory, within, named)).slice(0, maxLeading);
  const leading = (await gistsInForce(memory, within.projectId, notes)).map(
    (gist) =>
      finding.picks.find(({ note }) => note.id === gist.note.id) ?? {
        ...gist,
        first: 0,
        last: gist.passage.statements.length - 1,
      },
  );
  if (leading.length === 0) return finding;
  const picks = [...new Set([...finding.picks.slice(0, finding.found ? 1 : 0), ...leading, ...finding.picks])];
  const names = [...named.paths, ...named.symbols];
  return {
    ...finding,
    picks,
    gaps: finding.gaps.filter(({ subject }) => !names.some((name) => subject.includes(name))),
  };
}
