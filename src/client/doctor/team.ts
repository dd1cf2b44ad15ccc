import { homeFolder } from '../../protocol/backend/discovery';
import { Outbox } from '../team/outbox';
import { plainHttpWarning } from '../team/plain-http';
import type { Check } from './examination';
import { off, ok, warning } from './finding';

export const team: Check = {
  id: 'team',
  fix: 'Check HOLDOVER_URL and HOLDOVER_TOKEN.',
  async run({ call, installation: { env } }) {
    const url = env.HOLDOVER_URL;
    if (!url) return off('Memory is on this machine.', "Set HOLDOVER_URL and HOLDOVER_TOKEN to use a team's server.");
    const { name, role } = await call('whoAmI', {});
    const kept = new Outbox(homeFolder(env), url).list('all').length;
    if (kept) return warning(`Checkpoints not sent: ${kept}.`, '`holdover outbox` lists them, with the reasons.');
    const exposure = plainHttpWarning(url);
    if (exposure) return warning(exposure, 'Put the server behind https, and use that address.');
    return ok(`Connected as ${name ?? 'the holder of a token from server.json'}, with the role ${role}.`);
  },
};
