const filler =
  /\b(please|ok|okay|so|now|just|hi|hey|hello|right|alright|again|then|let'?s|(can|could|would) (you|we)|remind me|tell me|show me)\b/g;
const when = '( (last time|last session|yesterday|earlier|before|last week|last|on \\w+day|here|on this branch))*';
const we = '(i|we|you|it|they|the (last|previous|other) (agent|session)|claude|codex|cursor|gemini|copilot)';
const where = `where (did |had |have |were |was )?${we} (leave off|left off|stop|stopped|get to|got to|were|was)`;
const theWork = '(the|my|our|your|this|that) ((last|previous|unfinished) )?(work|task|session)';

const phrases = [
  `(continue|resume|carry on|go on|keep going|pick (it |this )?up)( (with |from |on )?(${where}|${theWork}|working|work))?`,
  where,
  `where (were|was|are|am) ${we}`,
  `what (was|were) ${we} (doing|working on)`,
  `what (did|have|had) ${we} (do|done|work on|worked on)`,
  'what (was|got) done|what happened',
  "what('?s| is) (next|left|left to do)",
  "((what('?s| is) |read )?(in )?(the|my) )?(last |latest )?hand ?(over|off)",
  'catch me up',
];
const resuming = new RegExp(`^(${phrases.join('|')})${when}$`);
const resumingSubject = new RegExp(
  `^((continue|resume|carry on|keep going|go on) (with|on|from|work|working|${where}|${theWork})|pick (it |this )?up (from|${where})|${where})\\b`,
);
const maxLength = 120;

function plainSentences(text: string): string[] {
  const sentences = text
    .toLowerCase()
    .replace(/’/g, "'")
    .split(/[.?!]+/);
  return sentences.map((sentence) =>
    sentence
      .replace(filler, ' ')
      .replace(/[^\p{L}\p{N}']+/gu, ' ')
      .trim(),
  );
}

/**
 * Whether these words only ask to take up earlier work. They name no subject, so no search could find anything for
 * them. A miss costs little, because the briefing opens with the hand-over too.
 */
export function asksToResume(text: string): boolean {
  if (text.length > maxLength) return false;
  const plain = plainSentences(text);
  return plain.some(Boolean) && plain.every((sentence) => !sentence || resuming.test(sentence));
}

/** Whether these words begin by taking up earlier work. They may go on to name it: "continue with the colours". */
export function takesUpWork(text: string): boolean {
  const first = plainSentences(text.slice(0, maxLength)).find(Boolean) ?? '';
  return resuming.test(first) || resumingSubject.test(first);
}
