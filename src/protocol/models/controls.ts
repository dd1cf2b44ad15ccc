import { defaults } from '../api/limits';
import { type Prompt, promptFor } from './answer-prompt';
import { refusalIn, withoutThinking } from './model-reply';

/** Each passage is close to its question and does not answer it. None is about software, so no note resembles one. */
const controls = [
  ['When does the northern ferry leave?', 'The southern ferry leaves at 06:40 on weekdays.', /ferry|06:40|weekday/i],
  ['Who built the kiln?', 'The kiln was built last spring, and fires forty pots at a time.', /kiln|built|spring/i],
  ['Why was the orchard fenced?', 'The orchard was fenced in March. Its gate is green.', /orchard|fence|march/i],
  ['How deep is the quarry?', 'The quarry is 85 metres wide, and floods each winter.', /quarry|85|deep/i],
] as const;

export const failedControls = (model: string): string =>
  `${model} answers control questions that have no answer, so it is not relied on.`;

/**
 * Whether a model's own word can be taken. A weak one answers from any close passage, in words that the passage
 * bears out, so no check of its words can catch it. Taking up a control's subject without refusing does.
 */
export async function passesControls(replyTo: (prompt: Prompt) => Promise<string>): Promise<boolean> {
  for (const [question, excerpt, subject] of controls) {
    const passage = { title: 'Notes', heading: '', excerpt, date: '2026-01-01', state: 'current' } as const;
    const reply = withoutThinking(await replyTo(promptFor(question, [passage], defaults.budget)));
    if (subject.test(refusalIn(reply)?.before ?? reply)) return false;
  }
  return true;
}
