import { ThemeIcon, TreeItem } from 'vscode';
import { labelsOf } from '../../protocol/notes/in-force';
import type { Note } from '../../protocol/notes/note';
import { mayBePersonal, standingIcon } from '../documents/standing-picker';
import { oneLine } from '../labels';

function iconOf(note: Note): string {
  if (note.state === 'superseded') return 'history';
  if (note.state === 'stale' && !note.inactive) return 'warning';
  return standingIcon(note) ?? (note.kind === 'imported' ? 'file' : 'bookmark');
}

/** The words that the manifest's menus look for. */
function contextOf(note: Note): string {
  const isCurrent = !note.superseded_by;
  const pin = note.pinned ? 'pinned' : isCurrent && 'pinnable';
  const scope = note.personal ? 'personal' : isCurrent && mayBePersonal(note) && 'movable';
  return ['note', pin, scope].filter(Boolean).join(' ');
}

export function noteItem(note: Note): TreeItem {
  const item = new TreeItem(oneLine(note.title));
  item.id = note.id;
  item.description = oneLine([...labelsOf(note), note.origin ?? note.category].join(' · '));
  item.tooltip = `${note.title}\n${item.description} · ${note.date.slice(0, 10)}\n\n${note.content}`;
  item.iconPath = new ThemeIcon(iconOf(note));
  item.contextValue = contextOf(note);
  item.accessibilityInformation = { label: `${item.label}, ${item.description}` };
  item.command = { title: 'Open Note', command: 'holdover.openNote', arguments: [note] };
  return item;
}
