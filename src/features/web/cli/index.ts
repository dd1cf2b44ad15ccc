import type { CliFeature } from '../../../cli/feature';
import { Invocation } from '../../../cli/invocation';
import { finishJob } from '../../../cli/job-progress';
import { allowHosts } from '../client/allow-hosts';
import { youtubeSkills } from '../client/skills';
import { webRoutes } from '../protocol/routes';
import { webSettings } from '../protocol/settings';
import { allowHostOption } from './allow-host-option';
import { webChecks } from './checks';
import { addWebCommands } from './commands';
import { researchOnWeb, webOptions } from './web-research';

export const web: CliFeature = {
  addCommands: addWebCommands,
  settings: webSettings,
  checks: webChecks,
  skills: youtubeSkills,
  researchSource: { flag: 'web', options: webOptions, run: researchOnWeb },
  urlImporter: {
    options: () => [allowHostOption()],
    async run(urls, command) {
      const run = new Invocation(command);
      const { client } = run;
      await allowHosts(client, command.opts<{ allowHost: string[] }>().allowHost);
      return finishJob(client, await client.call(webRoutes.importUrls, { project_id: await run.projectId(), urls }));
    },
  },
};
