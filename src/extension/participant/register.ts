import { chat, commands, type Disposable } from 'vscode';
import type { Note } from '../../protocol/notes/note';
import { registerHandlers } from '../command-handlers';
import { Owner } from '../disposable';
import type { WindowProjects } from '../projects/window-projects';
import { Attachments } from './attachments';
import { Participant, type ParticipantParts } from './participant';

/** Memory in the editor's own chat. A fork of the editor may have none. */
export function registerParticipant(parts: ParticipantParts & { projects: WindowProjects }): Disposable {
  const owner = new Owner();
  if (typeof chat?.createChatParticipant !== 'function') return owner;
  owner.own(new Participant(parts));
  const attachments = owner.own(new Attachments(parts.projects, parts.picker));
  owner.own(
    registerHandlers(parts.log, { attachMemory: (note?: Note) => attachments.attach(note?.id ? note : undefined) }),
  );
  void commands.executeCommand('setContext', 'holdover.hasChat', true);
  return owner;
}
