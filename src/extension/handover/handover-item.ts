import { env, ThemeIcon, TreeItem } from 'vscode';
import type { Handover } from '../../protocol/agents/handover';
import type { Note } from '../../protocol/notes/note';
import { counted, oneLine, shortened } from '../labels';

const tooltipCharacters = 800;
const tooltipCommits = 5;

export const isHandover = (row: Note | Handover): row is Handover => 'commits_since' in row;

/** Who left it and when. */
export function originOf({ source, agent_id, saved_at }: Handover): string {
  const time = new Date(saved_at).toLocaleString(env.language, {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
  });
  const author = source === 'facts' ? `from ${agent_id ?? 'an agent'}'s conversation` : agent_id && `by ${agent_id}`;
  return [author, time].filter(Boolean).join(' · ');
}

export const commitCountOf = ({ commits_since }: Handover): string =>
  commits_since.length ? `${counted(commits_since.length, 'commit')} since` : '';

export const commitLinesOf = ({ commits_since }: Handover): string[] =>
  commits_since.map(({ hash, subject }) => `${hash.slice(0, 7)} ${subject}`);

export function handoverItem(handover: Handover): TreeItem {
  const item = new TreeItem('Hand-over');
  item.id = handover.id;
  item.description = oneLine(['unreviewed', originOf(handover), commitCountOf(handover)].filter(Boolean).join(' · '));
  item.tooltip = [
    `Hand-over${handover.branch && ` of ${handover.branch}`}\n${item.description}`,
    shortened(handover.content, tooltipCharacters),
    commitLinesOf(handover).slice(0, tooltipCommits).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
  item.iconPath = new ThemeIcon('arrow-swap');
  item.contextValue = 'handover';
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Show Hand-over', command: 'holdover.showHandover', arguments: [handover] };
  return item;
}
