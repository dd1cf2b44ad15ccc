import { commands, window } from 'vscode';
import type { Note } from '../../protocol/notes/note';
import type { Hit } from '../../protocol/recall/answer';
import { type Handlers, textOf } from '../command-handlers';
import { pickNotes } from '../notes/note-picker';
import type { ProjectPicker } from '../projects/project-picker';
import type { WindowProjects } from '../projects/window-projects';
import { pickHit } from '../search/search-box';
import type { Original, SourceOpener } from '../search/source-opener';
import type { ChatView } from './chat-view';
import type { Conversation } from './conversation';
import { askForTask } from './task-prompt';

export interface RecallParts {
  projects: WindowProjects;
  picker: ProjectPicker;
  opener: SourceOpener;
  chat: ChatView;
  conversation: Conversation;
  webSearchCommand?: string;
}

export function recallCommands({
  projects,
  picker,
  opener,
  chat,
  conversation,
  webSearchCommand,
}: RecallParts): Handlers {
  return {
    ask: async (given: unknown) => {
      const question = textOf(given)?.trim();
      if (!(await picker.currentOrChosen())) return;
      await chat.focus();
      if (question) await conversation.send('ask', question);
    },
    research: async (given: unknown) => {
      if (!(await picker.currentOrChosen())) return;
      const question =
        textOf(given) ??
        (await window.showInputBox({
          title: 'Research',
          placeHolder: 'What do you want to find out?',
          prompt: 'Holdover asks memory, then follows what the answer leaves open.',
        }));
      if (!question?.trim()) return;
      await chat.focus();
      await conversation.send('research', question.trim());
    },
    bootstrap: async (given: unknown) => {
      if (!(await picker.currentOrChosen())) return;
      const task = textOf(given) ?? (await askForTask('Bootstrap Context'));
      if (task === undefined) return;
      await chat.focus();
      await conversation.send('bootstrap', task.trim());
    },
    newConversation: async () => {
      conversation.clear();
      await chat.focus();
    },
    chooseSources: async () => {
      const project = await picker.currentOrChosen();
      const ticked = conversation.sources.map(({ id }) => id);
      const prompt = 'Tick the notes to answer from, or none for all';
      const notes = project && (await pickNotes(projects.clientFor(project), project.id, prompt, ticked));
      if (!notes || project?.id !== projects.current?.id) return;
      conversation.limitTo(notes);
      await chat.focus();
    },
    askNote: async (note: Note) => {
      conversation.limitTo([note]);
      await chat.focus();
    },
    fillGap: async (question: string) => {
      const projectId = projects.current?.id;
      const hasImported =
        webSearchCommand && (await commands.executeCommand(webSearchCommand, { projectId, question }));
      if (hasImported === true && projectId === projects.current?.id) await conversation.send('ask', question);
    },
    search: async () => {
      const project = await picker.currentOrChosen();
      const hit = project && (await pickHit(projects.clientFor(project), project));
      if (hit) await opener.openHit(hit);
    },
    openHit: (hit: Hit) => opener.openHit(hit),
    openOriginal: (original: Original) => opener.openOriginal(original),
    openReference: (projectId: string, reference: string) => opener.openReference(projectId, reference),
  };
}
