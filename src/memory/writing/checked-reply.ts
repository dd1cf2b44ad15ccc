import type { Citation, Hit } from '../../protocol/recall/answer';
import { wordsOf } from '../text/terms';
import { isSupported } from './support';

const markerOrCode = /```[\s\S]*?```|`[^`\n]*`|\s{0,4}\[(\d+(?:, ?\d+)*)\](?!\()/g;
const unsupported = '*(unsupported)*';
/** A lead-in such as "There are two reasons:" claims nothing, if it is this short. */
const maxLeadInWords = 4;

/** Markdown drops whatever follows a table row's last bar, and a fence must stand alone on its line. */
function marked(statement: string, mark: string): string {
  if (statement.endsWith('|')) return `${statement.slice(0, -1).trimEnd()} ${mark} |`;
  return `${statement}${statement.endsWith('```') ? '\n' : ' '}${mark}`;
}

/** A model's reply, checked one statement at a time. Citations are numbered in the order of their first use. */
export class CheckedReply {
  text = '';
  readonly citations: Citation[] = [];
  private readonly used: Hit[] = [];

  constructor(
    private readonly passages: Hit[],
    private readonly budget: number,
  ) {}

  /** False when the statement would pass the budget, and was left out. */
  add(statement: string): boolean {
    const named: Hit[] = [];
    const bare = statement.replace(markerOrCode, (match, numbers?: string) => {
      if (numbers === undefined) return match;
      named.push(...numbers.split(',').flatMap((number) => this.passages[Number(number) - 1] ?? []));
      return '';
    });
    const claim = bare.replace(/^\s*(?:[-*+]|\d+[.)])\s|^\s*```.*/, '');
    const words = wordsOf(claim).length;
    const claimsNothing = words === 0 || (words <= maxLeadInWords && /^[^\d]*:\W*$/.test(claim));
    const sources = claimsNothing ? [] : this.sourcesOf(claim, [...new Set(named)]);

    const used = [...new Set([...this.used, ...sources])];
    const mark = sources.length ? sources.map((hit) => `[${used.indexOf(hit) + 1}]`).join(' ') : unsupported;
    const text = (this.text + (claimsNothing ? bare : marked(bare, mark))).trimStart();
    if (text.length > this.budget) return false;

    this.text = text;
    for (const hit of used.slice(this.used.length)) this.citations.push({ ...hit, n: this.used.push(hit) });
    return true;
  }

  /** The passages that the model named if they bear the claim out, and else one that does. */
  private sourcesOf(claim: string, named: Hit[]): Hit[] {
    if (isSupported(claim, named)) return named;
    return this.passages.filter((hit) => isSupported(claim, [hit])).slice(0, 1);
  }
}
