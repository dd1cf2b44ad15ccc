import { ThemeColor, ThemeIcon, TreeItem } from 'vscode';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { verdictAsText } from '../../protocol/review/similar-text';
import { oneLine, shortened } from '../labels';
import { keyOf } from './review-item';

const tooltipCharacters = 600;

const warningNames: Record<Warning['code'], string> = {
  duplicate: 'duplicate',
  conflict: 'conflict',
  in_repository: 'in the repository',
  secret: 'secret removed',
  unread_file: 'file not read',
  cross_project: 'useful elsewhere',
};

function iconOf({ status, warnings }: Checkpoint): ThemeIcon {
  if (status === 'approved') return new ThemeIcon('pass');
  if (status === 'rejected') return new ThemeIcon('circle-slash');
  return warnings.length
    ? new ThemeIcon('warning', new ThemeColor('list.warningForeground'))
    : new ThemeIcon('circle-large-outline');
}

/** A plain string, in which the editor renders neither Markdown nor links. */
function tooltipOf({ payload, warnings, similar, reason }: Checkpoint): string {
  return [
    payload.title,
    ...warnings.map(({ message }) => `Warning: ${message}`),
    ...similar.map(({ title, verdict }) => `Similar: ${title}${verdict ? `\n${verdictAsText(verdict)}` : ''}`),
    reason && `Rejected: ${reason}`,
    shortened(payload.content, tooltipCharacters),
    payload.files.join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function checkpointItem(checkpoint: Checkpoint, projectTitle?: string): TreeItem {
  const { status, payload, warnings, agent_id, reason, cross_project } = checkpoint;
  const marks = [...new Set(warnings.map(({ code }) => warningNames[code])), cross_project && 'for other projects'];
  const facts =
    status === 'pending' ? [...marks, projectTitle, payload.category, agent_id] : [status, projectTitle, reason];
  const item = new TreeItem(oneLine(payload.title));
  item.id = keyOf(checkpoint);
  item.description = oneLine(facts.filter(Boolean).join(' · '));
  item.tooltip = tooltipOf(checkpoint);
  item.iconPath = iconOf(checkpoint);
  item.contextValue = status === 'pending' ? ['pending', ...warnings.map(({ code }) => code)].join(' ') : 'decided';
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Show Checkpoint', command: 'holdover.showReviewItem', arguments: [checkpoint] };
  return item;
}
