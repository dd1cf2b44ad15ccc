import { commands, type QuickInputButton, type QuickPickItem, ThemeIcon, window } from 'vscode';

export type LinkItem = QuickPickItem & { url: string };

interface Choice {
  title: string;
  placeholder: string;
  items: LinkItem[];
  /** Shown beside the title. Pressing one ends the choice. */
  buttons?: QuickInputButton[];
}

/** The addresses that the user ticked, or the button that they pressed instead. Escape ticks none. */
export function pickLinks({ items, ...look }: Choice): Promise<string[] | QuickInputButton> {
  const open = { iconPath: new ThemeIcon('link-external'), tooltip: 'Open in Browser' };
  const picker = Object.assign(window.createQuickPick<LinkItem>(), look, {
    canSelectMany: true,
    matchOnDescription: true,
    matchOnDetail: true,
    // It stays while the user looks at a page in the browser.
    ignoreFocusOut: true,
  });
  picker.items = items.map((item) => ({ ...item, buttons: [open] }));
  picker.selectedItems = picker.items.filter(({ picked }) => picked);
  return new Promise<string[] | QuickInputButton>((resolve) => {
    // As text, because the editor's Uri would change the escapes in a query.
    picker.onDidTriggerItemButton(({ item }) => commands.executeCommand('vscode.open', item.url));
    picker.onDidTriggerButton(resolve);
    picker.onDidAccept(() => resolve(picker.selectedItems.map(({ url }) => url)));
    picker.onDidHide(() => resolve([]));
    picker.show();
  }).finally(() => picker.dispose());
}
