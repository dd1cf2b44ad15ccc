import { ThemeColor, ThemeIcon, TreeItem } from 'vscode';
import type { StaleNote } from '../../protocol/notes/anchor';
import { summaryOf } from '../anchors/change-text';
import { oneLine, shortened } from '../labels';
import { keyOf } from './review-item';

const tooltipCharacters = 600;

export function staleItem(stale: StaleNote, projectTitle?: string): TreeItem {
  const { title, content } = stale.note;
  const item = new TreeItem(oneLine(title));
  item.id = keyOf(stale);
  item.description = oneLine(['stale', projectTitle, summaryOf(stale)].filter(Boolean).join(' · '));
  item.tooltip = [title, `Stale: ${summaryOf(stale)}`, shortened(content, tooltipCharacters)].join('\n\n');
  item.iconPath = new ThemeIcon('diff', new ThemeColor('list.warningForeground'));
  item.contextValue = 'stale';
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Show Change', command: 'holdover.showReviewItem', arguments: [stale] };
  return item;
}
