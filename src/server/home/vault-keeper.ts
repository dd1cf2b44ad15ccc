import type { Memory } from '../../memory/memory';
import { coreSettings } from '../../protocol/backend/setting-definitions';
import type * as VaultModule from '../../vault/vault';
import { failure } from '../calls/failures';
import type { Settings } from './settings';

/** Runs the vault that the settings name, and follows a change to them. */
export class VaultKeeper {
  private current: Promise<VaultModule.Vault | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly memory: Memory,
    private readonly settings: Settings,
  ) {
    settings.onChange((name) => name === 'vault' && this.follow());
    this.follow();
  }

  vault(): Promise<VaultModule.Vault | undefined> {
    return this.current;
  }

  async stop(): Promise<void> {
    await (await this.current)?.stop();
  }

  private follow(): void {
    this.current = this.current
      .then(async (running) => {
        const root = this.settings.get(coreSettings.vault);
        if (root === running?.root) return running;
        await running?.stop();
        if (!root) return undefined;
        // Loaded on first use, since most backends have no vault.
        const { Vault } = require('../../vault/vault') as typeof VaultModule;
        return new Vault(this.memory, this.settings.home, root);
      })
      .catch((cause) => void failure(cause));
  }
}
