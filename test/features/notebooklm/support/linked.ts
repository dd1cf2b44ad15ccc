import { followJob } from '../../../../src/client/jobs';
import { notebookRoutes } from '../../../../src/features/notebooklm/protocol/routes';
import { isOver } from '../../../../src/protocol/jobs/job-state';
import { testBackend } from '../../../support/backend';
import { afterTest, scratchFolder, until } from '../../../support/scratch';
import { Google } from './google';

export async function standIn() {
  const google = await new Google().start(scratchFolder());
  afterTest(() => google.stop());
  return google;
}

/** A backend that runs the real program, and an account with one notebook. */
export async function withAccount(options = {}) {
  const google = await standIn();
  const memory = await testBackend({ env: google.env, ...options });
  const { reviewer, project_id } = memory;
  const notebook = google.addNotebook('Payments research');
  const jobs = async () => (await reviewer.call('listJobs', { project_id })).items;
  return {
    ...memory,
    google,
    notebook,
    notebookId: notebook.id,
    jobs,
    link: (edit = {}) =>
      reviewer.call(notebookRoutes.editNotebookLink, { id: project_id, notebookId: notebook.id, ...edit }),
    finish: async (name, input, client = reviewer) => followJob(client, await client.call(name, input)),
    idle: () => until(async () => (await jobs()).every(isOver)),
    approved: async (title, content, more = {}) =>
      reviewer.call('approve', { id: (await memory.propose(title, content, more)).id }),
  };
}

/** The same, with the project linked to that notebook. */
export async function linked(edit = {}, options = {}) {
  const world = await withAccount(options);
  await world.link(edit);
  return world;
}
