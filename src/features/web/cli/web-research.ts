import { createInterface } from 'node:readline/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Invocation, wholeNumber } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { print, warn } from '../../../cli/terminal';
import { HoldoverError } from '../../../protocol/api/errors';
import { importAsText } from '../../../protocol/notes/import-result';
import { allowHosts } from '../client/allow-hosts';
import { webDefaults, webLimits } from '../protocol/limits';
import { webRoutes } from '../protocol/routes';
import { webResearchAsText } from '../protocol/text';
import type { Finding } from '../protocol/web';
import { allowHostOption } from './allow-host-option';

interface WebOptions {
  deep?: boolean;
  from?: string;
  maxPages?: number;
  import?: string;
  allowHost: string[];
}

const choices = 'best, all, none, or numbers such as 1,3-5';
const choicePattern = /^(best|all|none|\d{1,3}(-\d{1,3})?([\s,]+\d{1,3}(-\d{1,3})?)*)$/;

function parseChoice(given: string): string {
  const choice = given.trim().toLowerCase();
  if (choicePattern.test(choice)) return choice;
  throw new InvalidArgumentError(`It takes ${choices}.`);
}

export function chosenFindings(findings: Finding[], choice: string): Finding[] {
  if (choice === 'all' || choice === 'none') return choice === 'all' ? findings : [];
  if (choice === 'best') return findings.filter(({ good_match }) => good_match);
  const ranges = choice.split(/[\s,]+/).map((range) => range.split('-').map(Number));
  const unknown = ranges.flat().find((n) => n < 1 || n > findings.length);
  if (unknown !== undefined)
    throw new HoldoverError('invalid_input', `There is no page ${unknown} among the ${findings.length} found.`);
  return findings.filter(({ n }) => ranges.some((ends) => n >= Math.min(...ends) && n <= Math.max(...ends)));
}

/** Asks until the answer is one that can be followed. Ctrl+C and Ctrl+D choose nothing. */
async function askForChoice(findings: Finding[]): Promise<Finding[]> {
  const usual = findings.some(({ good_match }) => good_match) ? 'best' : 'none';
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  terminal.setPrompt(`\nImport which? (${choices}) [${usual}] `);
  terminal.prompt();
  try {
    for await (const line of terminal) {
      try {
        return chosenFindings(findings, parseChoice(line.trim() || usual));
      } catch (cause) {
        warn((cause as Error).message);
        terminal.prompt();
      }
    }
    return [];
  } finally {
    terminal.close();
  }
}

/** The options of `research --web`. Each of them implies `--web`. */
export function webOptions(): Option[] {
  const { fast, deep } = webDefaults.pages;
  const options = [
    new Option('--deep', 'on the web: search several ways, and read more pages'),
    new Option('--from <url>', 'on the web: read this documentation site, which needs no search service'),
    new Option('--max-pages <n>', `on the web: most pages to read (default: ${fast}, or ${deep} if deep)`).argParser(
      wholeNumber(1, webLimits.pages),
    ),
    new Option('--import <which>', `on the web: the pages to import: ${choices}`).argParser(parseChoice),
    allowHostOption(),
  ];
  return [
    new Option('--web', 'search the web instead of memory, and pick pages to import'),
    ...options.map((option) => option.implies({ web: true })),
  ];
}

export async function researchOnWeb(question: string, command: Command): Promise<void> {
  const { deep, from, maxPages, import: choice, allowHost } = command.opts<WebOptions>();
  const run = new Invocation(command);
  const { client } = run;
  await allowHosts(client, allowHost);
  const project_id = await run.projectId();
  const request = { project_id, question, from, max_pages: maxPages, mode: deep ? 'deep' : 'fast' } as const;
  const research = await finishJob(client, await client.call(webRoutes.researchWeb, request));
  const { findings } = research;
  const { json } = run.options;
  if (!json) print(webResearchAsText(research));

  const canAsk = !json && process.stdin.isTTY && process.stdout.isTTY && findings.length > 0;
  const chosen = !choice && canAsk ? await askForChoice(findings) : chosenFindings(findings, choice ?? 'none');
  const urls = chosen.map(({ url }) => url);
  const imported = urls.length
    ? await finishJob(client, await client.call(webRoutes.importUrls, { project_id, urls }))
    : null;
  const next = findings.length ? ' `holdover import <url>` keeps a page.' : '';
  run.show({ ...research, imported }, `\n${imported ? importAsText(imported) : `Nothing was imported.${next}`}`);
}
