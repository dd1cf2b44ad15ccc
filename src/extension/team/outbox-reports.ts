import { commands, window, workspace } from 'vscode';
import type { Client } from '../../client/client';
import type { OutboxReport } from '../../client/team/outbox-sender';
import { counted, inert, oneLine } from '../labels';

export const reportOutbox: OutboxReport = async (message, isRefusal) => {
  if (!isRefusal) window.setStatusBarMessage(inert(message), 6_000);
  else if (await window.showWarningMessage(inert(message), 'Show Outbox'))
    await commands.executeCommand('holdover.showOutbox');
};

/** Lists the kept checkpoints, and lets the user read, send or discard one. */
export async function showOutbox({ outboxSender }: Client): Promise<void> {
  const all = outboxSender?.outbox.list('all') ?? [];
  if (!outboxSender || !all.length) return void window.showInformationMessage('No checkpoint waits to be sent.');
  const choice = await window.showQuickPick(
    all.map((kept) => ({
      kept,
      label: inert(oneLine(kept.request.payload.title)),
      detail: inert(kept.refusal ? `Refused: ${kept.refusal}` : 'It waits for the server.'),
    })),
    { title: `Outbox: ${counted(all.length, 'checkpoint')}` },
  );
  if (!choice) return;
  const action = await window.showQuickPick(['Send All Now', 'Open as Text', 'Discard'], { title: choice.label });
  const { title, content } = choice.kept.request.payload;
  if (action === 'Send All Now') await outboxSender.sendAll();
  if (action === 'Discard') outboxSender.outbox.remove(choice.kept);
  if (action === 'Open as Text') {
    const text = `# ${title}\n\n${content}\n`;
    await window.showTextDocument(await workspace.openTextDocument({ language: 'markdown', content: text }));
  }
}
