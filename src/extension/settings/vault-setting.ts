import { type LogOutputChannel, type Memento, workspace } from 'vscode';
import type { Client } from '../../client/client';
import { HoldoverError } from '../../protocol/api/errors';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { hasCode, reportFailure } from '../failures';
import type { LiveFeed } from '../live-feed';
import { expandHome } from './home-path';

const settingName = 'holdover.vault';
const appliedKey = 'appliedVault';
/** The Settings editor saves as the user types, and half a path must not become a vault. */
const typingMs = 3_000;

/** Hands `holdover.vault` to the backend when it changes. Until it changes again, `holdover vault` has the last word. */
export class VaultSetting extends Owner {
  private timer?: NodeJS.Timeout;
  private refused?: string;

  constructor(
    private readonly client: Client,
    feed: LiveFeed,
    private readonly state: Memento,
    private readonly log: LogOutputChannel,
  ) {
    super();
    const apply = coalesce(() => this.apply());
    this.own({ dispose: () => clearTimeout(this.timer) });
    this.own(feed.onDidConnect(apply));
    this.own(
      workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration(settingName)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(apply, typingMs);
      }),
    );
  }

  private async apply(): Promise<void> {
    const wanted = expandHome(String(workspace.getConfiguration().get(settingName) ?? ''));
    const applied = this.state.get(appliedKey, '');
    // A team's server has a outboxSender, and none of this machine's folders.
    if (this.client.outboxSender || wanted === applied || wanted === this.refused) return;
    try {
      const { items } = await this.client.call('listSettings', {});
      const isOurs = items.some(({ id, value }) => id === 'vault' && value === applied);
      if (wanted || isOurs) await this.client.call('editSetting', { id: 'vault', value: wanted || null });
      await this.state.update(appliedKey, wanted);
      this.refused = undefined;
    } catch (cause) {
      // It is tried again when the backend is back.
      if (hasCode(cause, 'unavailable')) return;
      this.refused = wanted;
      const { code, explanation } = HoldoverError.from(cause);
      reportFailure(this.log, new HoldoverError(code, `The setting ${settingName} was not applied: ${explanation}`));
    }
  }
}
