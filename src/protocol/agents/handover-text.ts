import type { Handover } from './handover';

const label = '**Hand-over, unreviewed**';
const maxFiles = 8;
const maxCommits = 5;
const maxSubject = 72;
/** With less room than this, a hand-over says nothing that its heading does not. */
const leastContent = 120;

/** At most `max` characters. The middle goes, because the task comes first and what is next comes last. */
export function withoutMiddle(text: string, max: number): string {
  if (text.length <= max) return text;
  const half = Math.max(0, Math.floor((max - 3) / 2));
  const [start, end] = [text.slice(0, half), text.slice(text.length - half)];
  // Half a word could be half a secret, which redaction would not know.
  return `${start.replace(/\s\S{0,200}$/, '')} … ${end.replace(/^\S{0,200}\s/, '')}`.toWellFormed();
}

function listed(items: string[], max: number, separator: string): string {
  const more = items.length > max ? [`and ${items.length - max} more`] : [];
  return [...items.slice(0, max), ...more].join(separator);
}

/** No line of it can pass for a heading, a note or a citation. */
const quoted = (text: string): string => text.replace(/\[(\d+)\]/g, '[$1\\]').replace(/^/gm, '> ');

function headingOf({ branch, source, agent_id, saved_at }: Handover): string {
  const facts = [
    branch && `branch ${branch}`,
    source === 'facts' ? `made from ${agent_id ?? 'an agent'}'s conversation` : agent_id && `by ${agent_id}`,
    `${saved_at.slice(0, 16).replace('T', ' ')} UTC`,
  ];
  return `${label} (${facts.filter(Boolean).join(', ').replace(/\s+/g, ' ')})`;
}

function asText(handover: Handover, budget: number): string {
  const { content, files, commits_since } = handover;
  const commits = commits_since.map(({ hash, subject }) => `${hash.slice(0, 7)} ${withoutMiddle(subject, maxSubject)}`);
  const endings = [1, 0.4].map((share) => [
    ...(files.length ? [`Files: ${listed(files, Math.ceil(maxFiles * share), ', ')}`] : []),
    ...(commits.length ? [`Commits since: ${listed(commits, Math.ceil(maxCommits * share), '; ')}`] : []),
  ]);
  const textWith = (body: string, ending: string[]): string =>
    `${headingOf(handover)}\n${quoted([body, ...ending].join('\n'))}`;
  const whole = textWith(content, endings[0] ?? []);
  if (whole.length <= budget) return whole;
  for (const ending of [endings[1] ?? [], []]) {
    for (let room = Math.min(content.length, budget); ; room = Math.floor(room * 0.95)) {
      const text = textWith(withoutMiddle(content, room), ending);
      if (text.length <= budget) return text;
      if (room < leastContent) break;
    }
  }
  return '';
}

/** Whether an answer or a briefing holds a hand-over. */
export const opensWithHandover = ({ answer }: { answer: string }): boolean => `\n${answer}`.includes(`\n${label}`);

/** As many of these hand-overs as fit, the first ones first. Empty if none does. */
export function handoversAsText(handovers: Handover[], budget = Infinity): string {
  for (let count = handovers.length; count > 0; count--) {
    let left = budget;
    // From the last, so that the newest gets whatever room the others leave.
    const texts = handovers
      .slice(0, count)
      .reverse()
      .map((handover, at) => {
        const text = asText(handover, Math.floor(left / (count - at)) - 2);
        left -= text.length + 2;
        return text;
      });
    if (texts.every(Boolean)) return texts.reverse().join('\n\n');
  }
  return '';
}
