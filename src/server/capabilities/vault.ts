import { HoldoverError } from '../../protocol/api/errors';
import { coreSettings } from '../../protocol/backend/setting-definitions';
import { type VaultStatus, vaultChoice, vaultRequest, vaultStatus } from '../../protocol/storage/vault';
import { type Capability, define } from '../calls/capability';

const noVault: VaultStatus = { folder: null, written: 0, revised: 0, proposed: 0, conflicts: [], problems: [] };

export const vaultCapabilities: Capability[] = [
  define('syncVault', {
    summary: 'Bring the vault in step with memory, and list its conflicts and problems.',
    role: 'admin',
    input: vaultRequest,
    output: vaultStatus,
    async handle({ root }, { settings, vaults, isTeam, isOperator }) {
      const sync = async (): Promise<VaultStatus> =>
        (await (await vaults.vault())?.sync(root !== undefined)) ?? noVault;
      if (root === undefined) return sync();
      if (isTeam && !isOperator)
        throw new HoldoverError('forbidden', "A team's vault is chosen on the server's machine.", 'Run it there.');
      const { source, value: before } = settings.describe(coreSettings.vault);
      if (source === 'environment') {
        if (root === before) return sync();
        throw new HoldoverError(
          'conflict',
          'HOLDOVER_VAULT names another folder.',
          'Unset it and restart the backend.',
        );
      }
      settings.set(coreSettings.vault, root);
      return sync().catch((cause) => {
        settings.set(coreSettings.vault, before);
        throw cause;
      });
    },
  }),
  define('resolveConflict', {
    summary: "Choose the vault's or memory's version of a note that changed in both.",
    role: 'admin',
    input: vaultChoice,
    output: vaultStatus,
    async handle(choice, { vaults }) {
      const vault = await vaults.vault();
      if (vault) return vault.sync(false, choice);
      throw new HoldoverError('not_found', 'There is no vault.', '`holdover vault <folder>` starts one.');
    },
  }),
];
