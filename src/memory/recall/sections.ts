import type { Passage } from '../text/passages';

export const warningCategories = ['warning', 'warnings', 'gotcha', 'gotchas', 'pitfall', 'constraint', 'incident'];
export const decisionCategories = ['decision', 'decisions', 'architecture', 'convention', 'conventions', 'adr'];
export const warningHeading = /\b(warnings?|gotchas?|pitfalls?|caveats?|known (issues|problems))\b[^>]*$/i;
/** A longer line that opens with "Status:" goes on to say something. */
const longestField = 200;

/** Whether this is the section of a decision record that says what was decided. */
export function isDecision({ heading }: Passage): boolean {
  return /> (the )?(decision|proposal|solution)\b(?! drivers)/i.test(heading);
}

/** A record's status, date or front matter. It stands under the title, so it matches every question on the subject. */
export function isBookkeeping({ heading, statements, text }: Passage): boolean {
  const isField = (line: string): boolean =>
    line.length <= longestField && /^\W*(date|status|authors?|deciders|tags|super[sc]ede[\w -]+)\W*:|^\s*$/i.test(line);
  return statements[0]?.kind === 'metadata' || /> status$/i.test(heading) || text.split('\n').every(isField);
}
