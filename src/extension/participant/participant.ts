import {
  type ChatContext,
  type ChatRequest,
  type ChatResponseStream,
  ChatResponseTurn,
  type ChatResult,
  chat,
  Location,
  type LogOutputChannel,
  Uri,
} from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { formatFileReference } from '../../protocol/notes/file-reference';
import { signalOf } from '../cancellation';
import type { AnswerSource } from '../chat/answer-source';
import { Owner } from '../disposable';
import type { Drafts } from '../drafts/drafts';
import { inert, literalMarkdown } from '../labels';
import { originUnder } from '../projects/origins';
import type { ProjectPicker } from '../projects/project-picker';
import type { OpenProject } from '../projects/window-projects';
import type { SourceOpener } from '../search/source-opener';
import { writeAnswer } from './answer-reply';
import { attachedNoteId } from './attachments';
import { chatSoFar } from './chat-so-far';
import { draftCheckpoint } from './checkpoint-writer';
import { participantId } from './exchanges';

export interface ParticipantParts {
  extensionUri: Uri;
  log: LogOutputChannel;
  picker: ProjectPicker;
  answers: AnswerSource;
  opener: SourceOpener;
  drafts: Drafts;
  webSearchCommand?: string;
}

interface Call {
  request: ChatRequest;
  context: ChatContext;
  stream: ChatResponseStream;
  project: OpenProject;
  signal: AbortSignal;
}

const help = [
  "Ask a question, and I answer from this project's memory, with sources.\n",
  '- `/bootstrap` briefs you on a task',
  '- `/research` also follows what an answer leaves open',
  '- `/checkpoint` drafts a note from this chat',
].join('\n');

/** The files and lines that the user attached. The editor adds the open file and its instruction files by itself. */
function attachedFiles({ request, project }: Call): string[] {
  return request.references.flatMap(({ id, value }) => {
    if (/^vscode\.(implicit|instructions|prompt)/.test(id)) return [];
    const { uri, range } = value instanceof Location ? value : { uri: value, range: undefined };
    const path = uri instanceof Uri && originUnder(project.root, uri);
    return path
      ? [formatFileReference({ path, lines: range ? [range.start.line + 1, range.end.line + 1] : null })]
      : [];
  });
}

/** `@holdover` in the editor's chat. */
export class Participant extends Owner {
  constructor(private readonly parts: ParticipantParts) {
    super();
    const participant = this.own(
      chat.createChatParticipant(participantId, (request, context, stream, token) =>
        this.reply({ request, context, stream, signal: signalOf(token) }),
      ),
    );
    participant.iconPath = Uri.joinPath(parts.extensionUri, 'media', 'icon.png');
    participant.followupProvider = {
      provideFollowups: ({ metadata }) => metadata?.followUps?.map((prompt: string) => ({ prompt, command: '' })),
    };
  }

  private async reply(given: Omit<Call, 'project'>): Promise<ChatResult> {
    try {
      const project = await this.parts.picker.currentOrChosen();
      if (!project) throw new HoldoverError('not_found', 'No project is chosen.', 'Open a folder to use its memory.');
      const call = { ...given, project };
      return await (given.request.command === 'checkpoint' ? this.checkpoint(call) : this.answer(call));
    } catch (cause) {
      return given.signal.aborted ? {} : { errorDetails: { message: inert(HoldoverError.from(cause).explanation) } };
    }
  }

  private async answer({ request, context, stream, project, signal }: Call): Promise<ChatResult> {
    const route = request.command === 'bootstrap' || request.command === 'research' ? request.command : 'ask';
    const question = request.prompt.trim();
    if (!question && route !== 'bootstrap') {
      stream.markdown(help);
      return {};
    }
    const earlier = context.history
      .map((turn) => (turn instanceof ChatResponseTurn ? turn.result.metadata : undefined))
      .findLast((metadata) => metadata?.projectId === project.id);
    const source_ids = request.references.flatMap(({ value }) => attachedNoteId(value) ?? []);
    const inquiry = { question, project_id: project.id, conversation_id: earlier?.conversationId, source_ids };

    for await (const { event, data } of this.parts.answers.stream({ ...inquiry, route }, signal)) {
      if (event === 'step') stream.progress(literalMarkdown(data.message));
      if (event !== 'done') continue;
      await writeAnswer(stream, this.parts.opener, data);
      if (!data.found && question) {
        const gap = { projectId: project.id, question };
        const command = this.parts.webSearchCommand;
        if (command) stream.button({ title: 'Search the Web', command, arguments: [gap] });
        stream.button({ title: 'Save a Checkpoint', command: 'holdover.saveCheckpoint', arguments: [question] });
      }
      return { metadata: { projectId: project.id, conversationId: data.conversation_id, followUps: data.follow_ups } };
    }
    return {};
  }

  private async checkpoint(call: Call): Promise<ChatResult> {
    const { request, context, stream, project, signal } = call;
    const given = request.prompt.trim();
    const exchanges = await chatSoFar(context, this.parts.log);
    if (!given && !exchanges.length) {
      stream.markdown('This chat has nothing to draft from yet. Write what you learned after `/checkpoint`.');
      return {};
    }
    stream.progress('Drafting a checkpoint');
    const { text, credit } = await draftCheckpoint({ exchanges, given, model: request.model, signal });
    await this.parts.drafts.startWith({ ...text, project_id: project.id, files: attachedFiles(call) });
    stream.markdown(`${literalMarkdown(credit)} It is open in a tab, and not in memory until you save it there.`);
    return {};
  }
}
