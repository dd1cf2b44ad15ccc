import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { StdioServerParameters } from '@modelcontextprotocol/sdk/client/stdio.js';
import { locateWorktree } from '../../src/client/worktree';
import { type Backend, cliScript, withBackend } from '../holdover/backend';
import { importFolder } from '../holdover/import-command';
import { addSyntheticVectors, type FilledHome, withIndexedProject } from '../holdover/synthetic-home';
import { type Latency, latencyOf, timed } from '../measures/latency';
import type { Options } from '../options';
import { Roster } from '../peers/roster';
import { filledServerMemory, serverMemory } from '../peers/server-memory';
import type { Collection } from '../readers/collection';
import { count, milliseconds, paragraphs, table } from '../report/markdown';
import type { Section, Target } from '../report/section';
import { syntheticNotes } from '../synthetic/notes';
import { syntheticQuestions } from '../synthetic/questions';
import { scratchFolder } from '../system/folders';
import { openMcpSession } from '../system/mcp-session';
import { writeNoteFiles } from '../system/note-files';
import { progress } from '../system/progress';

/** Runs once, and returns how long that took. */
type Trial = (question: string) => Promise<number>;

const [warmUpRounds, timedRounds] = [3, 25];
const [bare, mcp] = ['`node -e 0`', '`holdover mcp`, to its first answer'];
const mostTimesBare = 3;
const editedFile = 'retry.ts';

/** A repository with a remote, so that finding its project is part of every figure. */
async function fillRepository(cwd: string, { notes }: Collection): Promise<FilledHome> {
  execFileSync('git', ['init', '-q'], { cwd });
  execFileSync('git', ['remote', 'add', 'origin', 'git@git.example:bench/startup.git'], { cwd });
  writeFileSync(join(cwd, editedFile), 'export const retries = 3;\n');
  const home = scratchFolder('home');
  const projectId = await withBackend({ home, settings: { HOLDOVER_EMBEDDINGS: 'off' } }, async (backend) => {
    const { id } = await backend.client.call('locateProject', (await locateWorktree(cwd)).locator);
    await importFolder(backend, id, writeNoteFiles(scratchFolder('notes'), notes), notes.length);
    const note = ['--title', 'Three retries', '--file', editedFile, '--approve', 'A fourth try gets us blocked.'];
    execFileSync(process.execPath, [cliScript, 'checkpoint', ...note], { cwd, env: backend.env });
    return id;
  });
  await addSyntheticVectors({ home, projectId });
  return { home, projectId };
}

function firstAnswer(server: StdioServerParameters, tool: string, field: string): Trial {
  return async (question) => {
    const { ms, result } = await timed(async () => {
      const session = await openMcpSession(server);
      await session.call(tool, { [field]: question });
      return session;
    });
    await result.close();
    return ms;
  };
}

function holdoverTrials(cwd: string, backend: Backend): Record<string, Trial> {
  // Such as NODE_EXTRA_CA_CERTS, which can double the time of a bare start and so flatter every ratio.
  const env = Object.fromEntries(Object.entries(backend.env).filter(([name]) => !name.startsWith('NODE_')));
  async function node(args: string[], expected: RegExp, input = ''): Promise<number> {
    const { ms, result } = await timed(async () => String(execFileSync(process.execPath, args, { cwd, env, input })));
    if (!expected.test(result)) throw new Error(`${args.join(' ')} printed: ${result}`);
    return ms;
  }
  const hook = (event: string): Record<string, Trial> => ({
    [`\`holdover hook ${event}\``]: () => {
      const input = { session_id: randomUUID(), cwd, tool_input: { file_path: join(cwd, editedFile) } };
      return node([cliScript, 'hook', event], /additionalContext/, JSON.stringify(input));
    },
  });
  return {
    [bare]: () => node(['-e', '0'], /^$/),
    '`holdover ask`': (question) => node([cliScript, 'ask', question], /\S/),
    ...hook('session-start'),
    '`holdover hook user-prompt-submit`': (prompt) =>
      node(
        [cliScript, 'hook', 'user-prompt-submit'],
        /^$|additionalContext/,
        JSON.stringify({ session_id: randomUUID(), cwd, prompt }),
      ),
    ...hook('pre-tool-use'),
    ...hook('stop'),
    [mcp]: firstAnswer({ command: process.execPath, args: [cliScript, 'mcp'], cwd, env }, 'ask', 'question'),
  };
}

/** In turns, so that a change in the machine's load meets all alike. No question is asked twice of the backend. */
async function timeInTurns(trials: Record<string, Trial>, questions: string[]): Promise<Record<string, Latency>> {
  const series = Object.entries(trials).map(([name, trial]) => ({ name, trial, times: [] as number[] }));
  let asked = 0;
  for (let round = 0; round < warmUpRounds + timedRounds; round++) {
    for (const { trial, times } of series) times.push(await trial(questions[asked++ % questions.length] ?? ''));
  }
  return Object.fromEntries(series.map(({ name, times }) => [name, latencyOf(times.slice(warmUpRounds))]));
}

function targetsFor(times: Record<string, Latency>, peer: string): Target[] {
  return Object.entries(times).flatMap(([measure, { p50 }]) => {
    const limit = times[measure === mcp ? peer : bare]?.p50;
    if (limit === undefined || measure === bare || measure === peer) return [];
    if (measure === mcp) {
      const target = `faster than server-memory, ${milliseconds(limit)}`;
      return [{ measure, target, result: milliseconds(p50), met: p50 < limit }];
    }
    const [target, result] = [`within ${mostTimesBare} times ${bare}`, `${(p50 / limit).toFixed(2)} times`];
    return [{ measure, target, result, met: p50 <= mostTimesBare * limit }];
  });
}

export async function startup({ sizes, peers }: Options): Promise<Section> {
  progress(`startup: ${count(sizes.speed)} notes`);
  const collection = syntheticNotes(sizes.speed);
  const cwd = scratchFolder('repository');
  const home = await fillRepository(cwd, collection);

  const peer = `${serverMemory.label}, to its first answer`;
  const peerTrials: Record<string, Trial> = {};
  const roster = new Roster(peers.filter((each) => each === serverMemory));
  await roster.each(async () => {
    peerTrials[peer] = firstAnswer(await filledServerMemory(collection), 'search_nodes', 'query');
  });

  progress('startup: timing');
  const times = await withIndexedProject(home, {}, (_, backend) =>
    timeInTurns({ ...holdoverTrials(cwd, backend), ...peerTrials }, syntheticQuestions(collection)),
  );
  const body = paragraphs(
    `Each is a new process, timed ${timedRounds} times with the backend and its embedder running. Targets are judged at the median.`,
    table(
      ['Process', 'p50', 'p95'],
      Object.entries(times).map(([name, { p50, p95 }]) => [name, milliseconds(p50), milliseconds(p95)]),
    ),
  );
  const title = `Start-up at ${count(sizes.speed)} notes`;
  return roster.withFailures({ title, body, targets: targetsFor(times, peer), data: times });
}
