import type { Citation, Hit } from '../../protocol/recall/answer';
import { addsWords, claimedWords, isSupported } from './support';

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
  /** The passages bear out its first claim, which is the answer proper. Undefined until there is a claim. */
  opensWithSupport?: boolean;
  /** The model also cited a passage for that claim. */
  opensWithCitation?: boolean;
  /** A statement that counts as supported has words of the model's own, which the check cannot vouch for. */
  rewords = false;
  private readonly used: Hit[] = [];

  constructor(
    private readonly passages: Hit[],
    readonly budget: number,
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
    const words = claimedWords(claim).length;
    const claimsNothing = !/[\p{L}\p{N}]/u.test(claim) || (words <= maxLeadInWords && /^[^\d]*:\W*$/.test(claim));
    const sources = claimsNothing || claim.endsWith('?') ? [] : this.sourcesOf(claim, [...new Set(named)]);
    const isFiller = !claimsNothing && sources.length === 0 && words <= 1 && !/[\d|`]/.test(claim);
    if (isFiller) {
      // Thinking often opens with filler, so what follows must not be shown before the reply is whole.
      if (this.opensWithSupport === undefined) this.opensWithCitation = false;
      return true;
    }

    const used = [...new Set([...this.used, ...sources])];
    const mark = sources.length ? sources.map((hit) => `[${used.indexOf(hit) + 1}]`).join(' ') : unsupported;
    const text = (this.text + (claimsNothing ? bare : marked(bare, mark))).trimStart();
    if (text.length > this.budget) return false;

    this.text = text;
    if (!claimsNothing) {
      this.rewords ||= sources.length > 0 && addsWords(claim, sources);
      this.opensWithSupport ??= sources.length > 0;
      this.opensWithCitation ??= sources.length > 0 && named.length > 0;
    }
    for (const hit of used.slice(this.used.length)) this.citations.push({ ...hit, n: this.used.push(hit) });
    return true;
  }

  /** The passages that the model named if they bear the claim out, and else one that does. */
  private sourcesOf(claim: string, named: Hit[]): Hit[] {
    if (isSupported(claim, named)) return named;
    return this.passages.filter((hit) => isSupported(claim, [hit])).slice(0, 1);
  }
}
