import type { Client } from '../../src/client/client';
import { holdoverLabel, Project, type SearchMode } from '../holdover/project';
import { meanRecall, type Retrieved, recallOf } from '../measures/recall';
import type { Options } from '../options';
import type { Searcher } from '../peers/peer';
import { type Roster, withIndex } from '../peers/roster';
import type { Conversation, ConversationCorpus, ConversationQuestion } from '../readers/conversations';
import { paragraphs, table } from '../report/markdown';
import type { Section, Target } from '../report/section';

type Searched = ConversationQuestion & Retrieved & { conversation: string };

interface Recall {
  at5: number;
  at10: number;
}

async function searchAll(searcher: Searcher, { name, questions }: Conversation): Promise<Searched[]> {
  const searched: Searched[] = [];
  for (const question of questions) {
    searched.push({ ...question, conversation: name, ranking: await searcher.search(question.question, 10) });
  }
  return searched;
}

const score = (searched: Searched[]): Recall => ({ at5: meanRecall(searched, 5), at10: meanRecall(searched, 10) });

function recallTable(first: string, rows: Record<string, Recall>): string {
  return table(
    [first, 'Recall at 5', 'Recall at 10'],
    Object.entries(rows).map(([label, { at5, at10 }]) => [label, at5.toFixed(1), at10.toFixed(1)]),
  );
}

function printMisses(searched: Searched[]): void {
  const misses = searched
    .filter((one) => recallOf(one, 5) < 1)
    .map(({ conversation, category, question, evidence, ranking }) => {
      const places = evidence.map((name) => `${name} at ${ranking.indexOf(name) + 1 || 'over 10'}`).join(', ');
      return `MISS [${conversation}, category ${category}] ${question} (${places}; top ${ranking.slice(0, 3).join(', ')})`;
    });
  const categories = [...new Set(searched.map(({ category }) => category))].sort();
  const rows = categories.map((wanted) => [wanted, score(searched.filter(({ category }) => category === wanted))]);
  console.error(`${paragraphs(misses.join('\n'), recallTable('Category', Object.fromEntries(rows)))}\n`);
}

function recallTarget(measure: string, recall: number, least: number): Target {
  return { measure, target: String(least), result: recall.toFixed(1), met: Number(recall.toFixed(1)) >= least };
}

export async function measureConversations(
  client: Client,
  { name, conversations }: ConversationCorpus,
  roster: Roster,
  { verbose }: Options,
): Promise<Section> {
  const searched: Record<SearchMode, Searched[]> = { hybrid: [], keyword: [] };
  let search: SearchMode = 'hybrid';
  for (const conversation of conversations) {
    const project = await Project.ofNotes(client, conversation);
    if ((await project.indexed()) === 'keyword') search = 'keyword';
    searched.hybrid.push(...(await searchAll(project.searcher('hybrid'), conversation)));
    searched.keyword.push(...(await searchAll(project.searcher('keyword'), conversation)));
  }
  if (verbose) printMisses(searched.hybrid);

  const own = score(searched.hybrid);
  const rows = { [holdoverLabel(search)]: own, 'Holdover, keyword mode': score(searched.keyword) };
  await roster.each(async (peer) => {
    const all: Searched[] = [];
    for (const conversation of conversations) {
      all.push(...(await withIndex(peer, conversation, (searcher) => searchAll(searcher, conversation))));
    }
    rows[peer.label] = score(all);
  });

  const size = `**${name}**: ${conversations.length} conversations, ${searched.hybrid.length} questions.`;
  const targets = [
    recallTarget(`${name}: recall at 5`, own.at5, 90.1),
    recallTarget(`${name}: recall at 10`, own.at10, 95.5),
  ];
  return { title: name, body: paragraphs(size, recallTable('System', rows)), targets, data: rows };
}
