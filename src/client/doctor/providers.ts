import { modelFromEnvironment } from '../../protocol/models/model-environment';
import type { Check } from './examination';
import { failed, notTried, off, ok, skipped, someOf, warning } from './finding';

const restart = 'then run `holdover stop`, so that the backend starts anew.';

const embedder: Check = {
  id: 'embedder',
  fix: `Check HOLDOVER_EMBEDDINGS, or install Holdover again for the built-in embedder; ${restart}`,
  async run({ call, offline }) {
    const isAdmin = (await call('whoAmI', {})).role === 'admin';
    const tried = isAdmin && !offline ? await call('checkProvider', { provider: 'embedder' }) : undefined;
    const { notice, unindexed } = await call('status', {});
    if (tried?.name === null || notice?.endsWith('turned off.'))
      return off('Search is by keyword only.', `Unset HOLDOVER_EMBEDDINGS where the backend starts, ${restart}`);
    if (notice) return failed(notice, this.fix);
    if (!tried) return notTried;
    return ok(`Search is by keyword and meaning (${tried.name}).${unindexed ? ` Still to index: ${unindexed}.` : ''}`);
  },
};

const model: Check = {
  id: 'model',
  fix: 'Check HOLDOVER_MODEL, HOLDOVER_MODEL_PROVIDER, HOLDOVER_MODEL_URL and HOLDOVER_MODEL_KEY.',
  async run({ call, offline, installation: { env } }) {
    const chosen = modelFromEnvironment(env);
    if (offline) return chosen ? notTried : skipped("HOLDOVER_MODEL is not set. The backend's own was not tried.");
    const { name } = await call('checkProvider', { provider: 'model', model: chosen });
    return name ? ok(`${name} answers.`) : off('Answers quote their sources.', 'Set HOLDOVER_MODEL for written ones.');
  },
};

const vault: Check = {
  id: 'vault',
  fix: '`holdover vault <folder>` chooses the folder again, and `holdover vault --off` stops.',
  async run({ call }) {
    const { folder, conflicts, problems } = await call('syncVault', {});
    if (!folder) return off('There is no vault.', '`holdover vault <folder>` starts one.');
    if (conflicts.length) {
      const message = `Changed both in the vault and in memory: ${someOf(conflicts.map(({ path }) => path))}.`;
      return warning(message, '`holdover vault` shows how to choose a version of each.');
    }
    if (problems.length === 0) return ok(`${folder} is in step.`);
    const reasons = problems.map(({ path, reason }) => `${path}: ${reason}`);
    return warning(someOf(reasons, ' '), 'Mend those files. `holdover vault` lists them all.');
  },
};

export const providers: Check[] = [embedder, model, vault];
