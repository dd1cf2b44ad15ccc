import type { Hit } from '../../src/protocol/recall/answer';
import { type Backend, cliScript, withBackend } from '../holdover/backend';
import { importFolder } from '../holdover/import-command';
import { Project } from '../holdover/project';
import { addSyntheticVectors, type FilledHome, withIndexedProject } from '../holdover/synthetic-home';
import { type SearchTime, timeSearch } from '../measures/search-time';
import type { Options } from '../options';
import { fts5 } from '../peers/fts5';
import type { Peer, Searcher } from '../peers/peer';
import { Roster, withIndex } from '../peers/roster';
import type { Collection } from '../readers/collection';
import { count, milliseconds, paragraphs, percent, table } from '../report/markdown';
import type { Section, Target } from '../report/section';
import { syntheticNotes } from '../synthetic/notes';
import { syntheticQuestions } from '../synthetic/questions';
import { scratchFolder } from '../system/folders';
import { openMcpSession } from '../system/mcp-session';
import { writeNoteFiles } from '../system/note-files';
import { progress } from '../system/progress';

interface Row extends SearchTime {
  system: string;
  transport: string;
  /** The lowest and highest p95 of any round. */
  spread: [number, number];
}

/** One series can differ from the next by half, so the systems take turns, and each one's middle round counts. */
const rounds = 5;

function rowOf(system: string, transport: string, all: SearchTime[]): Row {
  const middle = all.toSorted((a, b) => a.p95 - b.p95)[Math.floor(all.length / 2)] as SearchTime;
  const tails = all.map(({ p95 }) => p95);
  return { system, transport, ...middle, spread: [Math.min(...tails), Math.max(...tails)] };
}

async function fillHome({ name, notes }: Collection): Promise<FilledHome> {
  const home = scratchFolder('home');
  const projectId = await withBackend({ home, settings: { HOLDOVER_EMBEDDINGS: 'off' } }, async (backend) => {
    const { id } = await Project.create(backend.client, name);
    await importFolder(backend, id, writeNoteFiles(scratchFolder('notes'), notes), notes.length);
    return id;
  });
  await addSyntheticVectors({ home, projectId });
  return { home, projectId };
}

async function timeOverMcp(project: Project, { env }: Backend, questions: string[]): Promise<SearchTime> {
  const args = [cliScript, 'mcp', '--project', project.id];
  const session = await openMcpSession({ command: process.execPath, args, env, cwd: scratchFolder('agent') });
  const search: Searcher['search'] = async (query, limit) =>
    (await session.call<{ items: Hit[] }>('search', { query, limit })).items.map((hit) => project.nameOf(hit));
  return timeSearch({ search }, questions).finally(session.close);
}

function targetsFor(http: SearchTime, mcp: SearchTime, peers: Row[]): Target[] {
  return peers.flatMap(({ system, transport, p95 }) => {
    if (system === fts5.label) {
      const target = `within 1.5 times plain FTS5, ${milliseconds(1.5 * p95)}`;
      return [
        { measure: 'Hybrid search p95 over HTTP', target, result: milliseconds(http.p95), met: http.p95 <= 1.5 * p95 },
      ];
    }
    if (transport !== 'MCP stdio') return [];
    const target = `faster than ${system.replace(/ \(.*/, '')}, ${milliseconds(p95)}`;
    return [{ measure: 'Hybrid search p95 over MCP', target, result: milliseconds(mcp.p95), met: mcp.p95 < p95 }];
  });
}

export async function speed({ sizes, peers }: Options): Promise<Section> {
  progress(`speed: ${count(sizes.speed)} notes`);
  const collection = syntheticNotes(sizes.speed);
  const questions = syntheticQuestions(collection);
  const home = await fillHome(collection);

  const inHoldover = (mode: 'hybrid' | 'keyword'): Promise<SearchTime> =>
    withIndexedProject(home, {}, (project) => timeSearch(project.searcher(mode), questions));
  const times: Record<'http' | 'mcp' | 'keyword', SearchTime[]> = { http: [], mcp: [], keyword: [] };
  const peerTimes = new Map<Peer, SearchTime[]>();
  const roster = new Roster([...new Set([fts5, ...peers])]);
  for (let round = 1; round <= rounds; round++) {
    progress(`speed: round ${round}`);
    times.http.push(await inHoldover('hybrid'));
    times.keyword.push(await inHoldover('keyword'));
    times.mcp.push(await withIndexedProject(home, {}, (project, backend) => timeOverMcp(project, backend, questions)));
    await roster.each(async (peer) => {
      const time = await withIndex(peer, collection, (searcher) => timeSearch(searcher, questions));
      peerTimes.set(peer, [...(peerTimes.get(peer) ?? []), time]);
    });
  }

  const http = rowOf('Holdover', 'HTTP', times.http);
  const mcp = rowOf('Holdover', 'MCP stdio', times.mcp);
  const peerRows = Array.from(peerTimes, ([{ label, transport }, all]) => rowOf(label, transport, all));
  const rows = [http, mcp, rowOf('Holdover, keyword mode', 'HTTP', times.keyword), ...peerRows];
  const body = paragraphs(
    "The notes' vectors are synthetic. Each question is embedded by the real model, and that time is included.",
    table(
      ['System', 'Over', 'Search p50', 'Search p95', `p95 in ${rounds} rounds`, 'Questions with a hit'],
      rows.map((row) => [
        row.system,
        row.transport,
        milliseconds(row.p50),
        milliseconds(row.p95),
        row.spread.map(milliseconds).join(' to '),
        percent(row.withHits),
      ]),
    ),
  );
  const title = `Speed at ${count(sizes.speed)} notes`;
  return roster.withFailures({ title, body, targets: targetsFor(http, mcp, peerRows), data: rows });
}
