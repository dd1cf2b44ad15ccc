import type { GetPromptResult, Prompt } from '@modelcontextprotocol/sdk/types.js';
import type { Profile } from '../../protocol/agents/mcp';
import { HoldoverError } from '../../protocol/api/errors';

interface LoopPrompt {
  name: string;
  title: string;
  description: string;
  argument: { name: string; description: string; required: boolean };
  steps(profile: Profile): string[];
}

const prompts: LoopPrompt[] = [
  {
    name: 'bootstrap',
    title: 'Start with a briefing',
    description: 'Get what memory knows before starting a task.',
    argument: { name: 'task', description: 'What you are about to do', required: false },
    steps: () => [
      "Call Holdover's bootstrap tool, with the task below if there is one.",
      'Tell me in a few lines which decisions, warnings and lessons bear on the work, with their sources.',
      'Point out any note that is stale or superseded. If memory has nothing, say so.',
    ],
  },
  {
    name: 'research',
    title: 'Research a question',
    description: 'Ask memory and follow up until the gaps close.',
    argument: { name: 'question', description: 'What you need to know', required: true },
    steps: (profile) => [
      `Call Holdover's ${profile === 'minimal' ? 'ask' : 'research'} tool with the question below.`,
      'Check the answer for undefined terms, missing details and edge cases. For each, call ask with the conversation_id.',
      'Stop when nothing new comes. Answer with sources, and list apart what memory does not know. Do not guess.',
    ],
  },
  {
    name: 'checkpoint',
    title: 'Save what was learned',
    description: 'Propose the lessons of this chat for review.',
    argument: { name: 'topic', description: 'What to save, if not everything', required: false },
    steps: () => [
      'Look back over this chat for what a fresh git clone would not show: a reason, a dead end, a root cause, a constraint.',
      "Call Holdover's checkpoint tool once for each, in a few sentences that stand alone. Name the code it is about in files.",
      'Leave out what the code says, and secrets. If nothing is worth keeping, say so and save nothing.',
    ],
  },
];

export const promptList: Prompt[] = prompts.map(({ name, title, description, argument }) => ({
  name,
  title,
  description,
  arguments: [argument],
}));

export function getPrompt(name: string, given: Record<string, string> | undefined, profile: Profile): GetPromptResult {
  const prompt = prompts.find((known) => known.name === name);
  if (!prompt) {
    const hint = `Use one of: ${prompts.map((known) => known.name).join(', ')}.`;
    throw new HoldoverError('invalid_input', `There is no prompt ${name}.`, hint);
  }
  const { argument, description } = prompt;
  const value = given?.[argument.name]?.trim();
  if (!value && argument.required) throw new HoldoverError('invalid_input', `${argument.name} is required.`);
  const text = [prompt.steps(profile).join('\n'), value && `The ${argument.name}: ${value}`]
    .filter(Boolean)
    .join('\n\n');
  return { description, messages: [{ role: 'user', content: { type: 'text', text } }] };
}
