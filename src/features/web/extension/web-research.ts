import { setTimeout as pause } from 'node:timers/promises';
import { ProgressLocation, type QuickInputButton, ThemeIcon, window } from 'vscode';
import { withJob } from '../../../extension/jobs/with-job';
import { inert, quoted } from '../../../extension/labels';
import { HoldoverError } from '../../../protocol/api/errors';
import { remarksAsText } from '../../../protocol/notes/import-result';
import { refusedHosts } from '../protocol/private-host';
import { webRoutes } from '../protocol/routes';
import { labelsOf, researchSummary } from '../protocol/text';
import type { Finding, WebResearch } from '../protocol/web';
import { offerToAllow } from './allow-host';
import { type LinkItem, pickLinks } from './link-picker';
import { importPages, type Target } from './page-import';
import type { Plan, ResearchPlanner } from './research-plan';

const deeper = { iconPath: new ThemeIcon('telescope'), tooltip: 'Look Deeper' };
const elsewhere = { iconPath: new ThemeIcon('book'), tooltip: 'Look Elsewhere' };
const longestIndexWaitMs = 10_000;

function itemOf(finding: Finding): LinkItem {
  const { url, title, excerpt, good_match, in_memory } = finding;
  return {
    url,
    label: inert(title),
    description: inert([...labelsOf(finding), url.replace(/^https?:\/\//, '')].join(' · ')),
    detail: inert(excerpt),
    picked: good_match && !in_memory,
  };
}

/** Undefined if the site is private and the user does not allow it. */
async function carryOut(target: Target, question: string, plan: Plan): Promise<WebResearch | undefined> {
  const { client, project_id, log } = target;
  try {
    const research = await withJob(client, await client.call(webRoutes.researchWeb, { project_id, question, ...plan }));
    for (const line of [...remarksAsText('Skipped', research.skipped), ...research.notices]) log.info(line);
    return research;
  } catch (cause) {
    const { message } = HoldoverError.from(cause);
    if (refusedHosts([message]).length === 0) throw cause;
    return (await offerToAllow(client, [message])) ? carryOut(target, question, plan) : undefined;
  }
}

async function choose(research: WebResearch): Promise<string[] | QuickInputButton> {
  const { question, mode, findings, skipped } = research;
  const buttons = mode === 'fast' ? [deeper, elsewhere] : [elsewhere];
  const summary = researchSummary(research) + (skipped.length ? ` ${skipped.length} skipped.` : '');
  if (findings.length > 0) {
    const placeholder = `${summary} Tick the pages to import.`;
    return pickLinks({ title: `On the web: ${quoted(question)}`, placeholder, items: findings.map(itemOf), buttons });
  }
  const why = skipped[0] ? ` ${skipped[0].origin}: ${skipped[0].reason}` : '';
  const choice = await window.showInformationMessage(inert(summary + why), ...buttons.map(({ tooltip }) => tooltip));
  return buttons.find(({ tooltip }) => tooltip === choice) ?? [];
}

/** The question is asked again next, and a page that was found by meaning answers it only once it has its vectors. */
async function untilIndexed({ client, project_id }: Target): Promise<void> {
  for (const end = Date.now() + longestIndexWaitMs; Date.now() < end; await pause(100)) {
    const { search, unindexed } = await client.call('status', { project_id });
    if (search === 'keyword' || unindexed === 0) return;
  }
}

async function importChoice(target: Target, urls: string[]): Promise<boolean> {
  if (!(await importPages(target, urls))) return false;
  await window.withProgress({ location: ProgressLocation.Window, title: 'Indexing' }, () => untilIndexed(target));
  return true;
}

/** Researches a question and imports the pages that the user picks. True if memory has changed. */
export async function researchWeb(target: Target, planner: ResearchPlanner, given?: string): Promise<boolean> {
  const prompt = { placeHolder: 'What do you want to find on the web?', ignoreFocusOut: true };
  const question = given ?? (await window.showInputBox(prompt));
  if (!question?.trim()) return false;
  const hasService = async (): Promise<boolean> => (await target.client.call(webRoutes.webStatus, {})).search !== null;
  // A click on a gap has said all that a fast search needs.
  let plan: Plan | undefined = given && (await hasService()) ? { mode: 'fast' } : await planner.ask(await hasService());
  while (plan) {
    const research = await carryOut(target, question, plan);
    if (!research) break;
    await planner.remember(plan);
    const choice = await choose(research);
    if (Array.isArray(choice)) return importChoice(target, choice);
    plan = choice === deeper ? { ...plan, mode: 'deep' } : await planner.ask(await hasService());
  }
  return false;
}
