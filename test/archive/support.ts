import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { exportMemory } from '../../src/client/archive';
import { Client } from '../../src/client/client';
import { startBackend } from '../../src/server/backend';
import { shownByFeatures, storeForFeatures } from '../support/feature-samples';
import { afterTest, scratchFolder } from '../support/scratch';

/** A backend with no project, and a reviewer's client of it. */
export async function emptyBackend({ home = scratchFolder(), ...options } = {}) {
  const backend = await startBackend({ home, host: '127.0.0.1', port: 0, onDemand: false, ...options });
  afterTest(backend.stop);
  return { home, stop: backend.stop, client: new Client(async () => backend.info) };
}

export async function exported(client) {
  const folder = scratchFolder();
  await exportMemory(client, folder);
  return folder;
}

export const tablesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name.endsWith('.jsonl'))
      .map((name) => [
        name,
        readFileSync(join(folder, name), 'utf8')
          .split('\n')
          .filter(Boolean)
          .map((line) => JSON.parse(line)),
      ]),
  );

/** All that a user can look up, through the routes that they would use. */
export async function everything(client) {
  const list = async (route, query = {}) => (await client.call(route, { limit: 1_000, ...query })).items;
  const each = (items, read) => Promise.all(items.map(async (item) => [item, await read(item)]));
  return {
    projects: await each(await list('listProjects'), async ({ id: project_id }) => ({
      notes: await each(await list('listNotes', { project_id }), ({ id }) => list('listRevisions', { id })),
      conversations: await list('listConversations', { project_id }),
      handovers: await list('listHandovers', { project_id, branches: 'all' }),
      ...(await shownByFeatures(client, project_id)),
    })),
    queue: await list('listQueue'),
    sessions: await each(await list('listSessions'), ({ id }) => client.call('timeline', { id })),
    activity: await list('listActivity'),
    crossAnswers: await list('listCrossAnswers'),
    alerts: await list('listAlerts'),
    jobs: await list('listJobs'),
  };
}

const subjects = ['The gateway timeout', 'The ledger batch size', 'Le délai du café', '数据库', 'The "retry" limit'];

export async function answers(client) {
  const found = [];
  for (const { id: project_id } of (await client.call('listProjects', {})).items)
    for (const subject of subjects) {
      const { conversation_id: _, ...answer } = await client.call('ask', {
        project_id,
        question: `What is ${subject}?`,
      });
      found.push(answer, await client.call('search', { project_id, q: subject }));
    }
  return found;
}

const actions = {
  write: ({ call, project_id, title, content }) => call('writeNote', { project_id, title, content }),
  edit: ({ call, note, content }) => note && call('editNote', { id: note.id, content }),
  forget: ({ call, note }) => note && call('forgetNote', { id: note.id }),
  import: ({ call, project_id, n, title, content }) =>
    call('importFiles', {
      project_id,
      files: [{ origin: `docs/${n % 3}.md`, data: Buffer.from(`# ${title}\n\n${content}`).toString('base64') }],
    }),
  propose: ({ call, project_id, title, content }) =>
    call('propose', { project_id, agent_id: 'coder', payload: { title, content } }),
  async approve({ call, project_id, note, n, title, content }) {
    const supersedes = n % 2 ? note?.id : undefined;
    const { id } = await call('propose', {
      project_id,
      cross_project: n % 3 === 0,
      payload: { title, content, supersedes },
    });
    await call('approve', { id });
    if (n % 5 === 0) await call('undo', { id });
  },
  reject: async (step) => step.call('reject', { id: (await actions.propose(step)).id, reason: step.content }),
  ask: ({ call, project_id, title }) => call('ask', { project_id, question: title }),
  brief: ({ call, project_id, title, n }) =>
    call('bootstrap', { project_id, agent_id: 'coder', question: n % 2 ? title : null }),
  askAcross: ({ call, title }) => call('askAcross', { question: title }),
  describe: ({ call, project_id, title, n }) =>
    call('editProject', { id: project_id, description: title, tags: [`tag${n}`] }),
  useFeatures: ({ client, project_id, note }) => note && storeForFeatures(client, project_id),
};

export const step = fc.record({
  action: fc.constantFrom(...Object.keys(actions)),
  n: fc.nat(99),
  noise: fc.string({ unit: fc.constantFrom(...'"\\\n\r\t\u2028\u0001é', '🚀', '\\u0041'), maxLength: 6 }),
});

export const oneOfEach = [
  'write',
  'write',
  'write',
  'write',
  ...Object.keys(actions),
  'approve',
  'approve',
  'approve',
].map((action, n) => ({ action, n, noise: '' }));

/** Uses two new projects as people and agents would. */
export async function live(client, steps) {
  const call = (name, input) => client.call(name, input);
  const projects = [
    await call('createProject', { title: 'Payments' }),
    await call('createProject', { title: 'Shipping' }),
  ];
  for (const { action, n, noise } of steps) {
    const project_id = projects[n % 7 === 0 ? 1 : 0].id;
    const current = (await call('listNotes', { project_id })).items.filter(({ state }) => state === 'current');
    const title = subjects[n % subjects.length];
    await actions[action]({
      client,
      call,
      project_id,
      note: current[n % current.length],
      n,
      title,
      content: `${title} is ${n} units.${noise}`,
    });
  }
}
