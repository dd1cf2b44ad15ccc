import { type Command, Option } from 'commander';
import { defaults, limits } from '../../protocol/api/limits';
import { modelFromEnvironment } from '../../protocol/models/model-environment';
import type { NoteFilters } from '../../protocol/notes/note';
import { answerAsText, hitAsText } from '../../protocol/recall/plain-text';
import { ask, withNextStep } from '../ask';
import type { CliFeature } from '../feature';
import { filtersIn, withFilterOptions } from '../filter-options';
import { Invocation, wholeNumber } from '../invocation';
import { chosenSources, sourceOption } from '../source-option';
import { bold, warn } from '../terminal';

const budgetOption = [
  '--budget <n>',
  'most characters in the answer, and in its excerpts',
  wholeNumber(1, limits.budget),
  defaults.budget,
] as const;

export function addRecallCommands(program: Command, features: CliFeature[]): void {
  const researchSources = features.flatMap(({ researchSource }) => researchSource ?? []);

  withFilterOptions(program.command('search'))
    .summary('list the notes that match')
    .description('List the notes that match, best first. With a filter and no query, list the newest that pass.')
    .argument('[query...]')
    .option('--limit <n>', 'most notes to list', wholeNumber(1, limits.page), defaults.searchLimit)
    .allowUnknownOption()
    .action(async (words: string[], { limit, ...filters }: NoteFilters & { limit: number }, command: Command) => {
      // `-v` is something to search for, but `--limt` is a slip unless it stands after `--`.
      const slip = words.find((word) => word.startsWith('--'));
      if (slip && !process.argv.includes('--')) command.error(`error: unknown option '${slip}'`);
      if (words.length === 0 && Object.values(filters).every((given) => given === undefined))
        command.error('error: give a query, or a filter such as --file');
      const run = new Invocation(command);
      const hits = await run.client.call('search', {
        project_id: await run.projectId(),
        q: words.join(' '),
        limit,
        ...filtersIn(filters),
      });
      run.show(hits, hits.items.map((hit) => hitAsText(hit, { mark: bold })).join('\n\n') || 'No notes match.');
    });

  program
    .command('ask')
    .summary('answer a question, with citations')
    .description('Answer a question with cited quotes, or say that memory has no sure answer.')
    .argument('<question...>')
    .option(...budgetOption)
    .option('--conversation <id>', 'follow up on an earlier answer')
    .addOption(sourceOption())
    .addOption(
      new Option('--all-projects', 'ask every project that is not private').conflicts(['conversation', 'source']),
    )
    .action(
      async (
        words: string[],
        options: { budget: number; conversation?: string; allProjects?: boolean; source?: string[] },
        command: Command,
      ) => {
        const run = new Invocation(command);
        if (options.allProjects) {
          const across = await run.client.call('askAcross', {
            project_id: await run.projectId(),
            question: words.join(' '),
            budget: options.budget,
          });
          run.show(across, answerAsText(across, { mark: bold }));
          return;
        }
        const { budget, conversation: conversation_id, source } = options;
        await ask(run, words, { budget, conversation_id, source_ids: await chosenSources(run, source) });
      },
    );

  const research = program
    .command('research')
    .summary('answer a question, and follow up on its gaps')
    .description('Answer a question, follow up on what that answer leaves open, and end with one cited answer.')
    .argument('<question...>')
    .option(...budgetOption)
    .option('--follow-ups <n>', 'most follow-ups to ask', wholeNumber(0, limits.followUps), defaults.followUps)
    .option('--conversation <id>', 'go on from an earlier answer')
    .addOption(sourceOption().conflicts(researchSources.map(({ flag }) => flag)))
    .action(
      async (
        words: string[],
        options: { budget: number; followUps: number; conversation?: string; source?: string[] },
        command: Command,
      ) => {
        const elsewhere = researchSources.find(({ flag }) => command.getOptionValue(flag));
        if (elsewhere) return elsewhere.run(words.join(' '), command);
        const run = new Invocation(command);
        const events = run.client.stream('research', {
          project_id: await run.projectId(),
          question: words.join(' '),
          budget: options.budget,
          max_follow_ups: options.followUps,
          conversation_id: options.conversation,
          source_ids: await chosenSources(run, options.source),
          model: modelFromEnvironment(process.env),
        });
        for await (const { event, data } of events) {
          if (event === 'step' && !run.options.json) warn(`· ${data.message}`);
          if (event === 'done') run.show(data, withNextStep(data));
        }
      },
    );
  for (const option of researchSources.flatMap((source) => source.options())) research.addOption(option);

  program
    .command('bootstrap')
    .summary('get a briefing before you start work')
    .description(
      'Get a cited briefing: pinned rules, the hand-over, the notes on your files and task, and an index of the others.',
    )
    .argument('[task...]')
    .option(...budgetOption)
    .action(async (words: string[], { budget }: { budget: number }, command: Command) => {
      const run = new Invocation(command);
      const briefing = await run.client.call('bootstrap', {
        project_id: await run.projectId(),
        question: words.join(' '),
        budget,
      });
      run.show(briefing, withNextStep(briefing));
    });
}
