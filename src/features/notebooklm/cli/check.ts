import type { Check } from '../../../client/doctor/examination';
import { failed, off, ok } from '../../../client/doctor/finding';
import { notebookRoutes } from '../protocol/routes';

export const notebookCheck: Check = {
  id: 'notebooklm',
  fix: 'Check notebooklm_command with `holdover config`.',
  async run({ call }) {
    const { command, version, problem, linkedProjects } = await call(notebookRoutes.notebookStatus, {});
    if (!problem) return ok(`${command} ${version} has a stored login, which was not tried against Google.`);
    // The problem brings its own remedy.
    if (linkedProjects) return failed(`It cannot be used, and has linked projects: ${linkedProjects}.`, problem);
    return off('No project is linked.', problem);
  },
};
