import type { Redacted, Redactor } from '../../memory/ports/redactor';
import { assignmentFindings } from './assignments';
import { commandOptionFindings } from './command-options';
import { type Finding, textBoundary } from './finding';
import { privateKeyFindings } from './private-keys';
import { ruleSetFindings } from './rule-set';
import { authorizationFindings, tokenFindings } from './tokens';
import { urlPasswordFindings } from './url-passwords';

/** Taking one secret out can uncover another that touched it. The limit keeps the time linear. */
const maxPasses = 5;

/** In order and without overlaps. Of two that start together, the more specific finder names the kind. */
async function findingsIn(text: string): Promise<Finding[]> {
  const all = [
    ...privateKeyFindings(text),
    ...(await ruleSetFindings(text)),
    ...tokenFindings(text),
    ...urlPasswordFindings(text),
    ...authorizationFindings(text),
    ...assignmentFindings(text),
    ...commandOptionFindings(text),
  ];
  const merged: Finding[] = [];
  for (const finding of all.sort((first, second) => first.start - second.start)) {
    const last = merged.at(-1);
    if (last && finding.start < last.end) last.end = Math.max(last.end, finding.end);
    else merged.push(finding);
  }
  return merged;
}

/** Searches the texts as one, since setting up the rules costs more than a short text does. Returns those it changed. */
async function redactOnce(results: Redacted[]): Promise<Redacted[]> {
  const batch = results.map(({ text }) => text).join(textBoundary);
  const findings = await findingsIn(batch);
  const changed: Redacted[] = [];
  let next = 0;
  let offset = 0;
  for (const result of results) {
    const end = offset + result.text.length;
    let text = '';
    for (let found = findings[next]; found && found.start < end; found = findings[++next]) {
      const lineEnds = batch.slice(found.start, found.end).replace(/[^\r\n]+/g, '');
      text += `${batch.slice(offset, found.start)}[REDACTED ${found.kind}]${lineEnds}`;
      offset = found.end;
      if (!result.kinds.includes(found.kind)) result.kinds.push(found.kind);
    }
    if (text) {
      result.text = text + batch.slice(offset, end);
      changed.push(result);
    }
    offset = end + textBoundary.length;
  }
  return changed;
}

export const redact: Redactor = async (texts) => {
  const results = texts.map((text): Redacted => ({ text, kinds: [] }));
  let unsettled = results;
  for (let pass = 0; pass < maxPasses && unsettled.length > 0; pass++) unsettled = await redactOnce(unsettled);
  return results;
};
