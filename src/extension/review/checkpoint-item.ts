import { ThemeColor, ThemeIcon, TreeItem } from 'vscode';
import { proposedStanding } from '../../protocol/notes/in-force';
import type { Checkpoint, Warning } from '../../protocol/review/checkpoint';
import { verdictAsText } from '../../protocol/review/similar-text';
import { standingIcon } from '../documents/standing-picker';
import { oneLine, shortened } from '../labels';
import { proposalOf } from './proposed-standing';
import { keyOf } from './review-item';

const tooltipCharacters = 600;

const warningNames: Record<Warning['code'], string> = {
  duplicate: 'duplicate',
  conflict: 'conflict',
  in_repository: 'in the repository',
  secret: 'secret removed',
  unread_file: 'file not read',
  supersedes: 'check what it replaces',
  cross_project: 'useful elsewhere',
};

function iconOf({ status, warnings, payload }: Checkpoint): ThemeIcon {
  if (status === 'approved') return new ThemeIcon('pass');
  if (status === 'rejected') return new ThemeIcon('circle-slash');
  return warnings.length
    ? new ThemeIcon(standingIcon(payload) ?? 'warning', new ThemeColor('list.warningForeground'))
    : new ThemeIcon(standingIcon(payload) ?? 'circle-large-outline');
}

/** A plain string, in which the editor renders neither Markdown nor links. */
function tooltipOf({ status, payload, warnings, similar, reason }: Checkpoint): string {
  return [
    payload.title,
    status === 'pending' && proposedStanding(payload).join('\n'),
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
  const proposal = proposalOf(checkpoint);
  const facts =
    status === 'pending'
      ? [proposal && `${proposal} if approved`, ...marks, projectTitle, payload.category, agent_id]
      : [status, projectTitle, reason];
  const item = new TreeItem(oneLine(payload.title));
  item.id = keyOf(checkpoint);
  item.description = oneLine(facts.filter(Boolean).join(' · '));
  item.tooltip = tooltipOf(checkpoint);
  item.iconPath = iconOf(checkpoint);
  const context = ['pending', ...warnings.map(({ code }) => code), ...(proposal ? ['standing'] : [])];
  item.contextValue = status === 'pending' ? context.join(' ') : 'decided';
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Show Checkpoint', command: 'holdover.showReviewItem', arguments: [checkpoint] };
  return item;
}
