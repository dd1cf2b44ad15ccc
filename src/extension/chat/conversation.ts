import { randomUUID } from 'node:crypto';
import { type Event, EventEmitter, type LogOutputChannel } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import type { Turn } from '../../protocol/editor/chat';
import type { Note } from '../../protocol/notes/note';
import { Owner } from '../disposable';
import { modelToOffer } from '../models/editor-model';
import { saveModel } from '../models/model-choice';
import type { AnswerSource } from './answer-source';
import { bounded, type ChatHistory } from './chat-history';
import { notesQuotedBy, withoutQuotesOf } from './quoted-notes';
import { applyEvent } from './turn-progress';

type Source = Pick<Note, 'id' | 'title'>;

/** The chat with the current project. It lives in the extension, so an answer goes on while the view is hidden. */
export class Conversation extends Owner {
  private readonly turnChanges = this.own(new EventEmitter<Turn>());
  private readonly listChanges = this.own(new EventEmitter<void>());
  private readonly loads = this.own(new EventEmitter<void>());
  private readonly sourceChanges = this.own(new EventEmitter<void>());
  private projectId?: string;
  private answering?: AbortController;
  private isChoosingModel = false;

  readonly onDidChangeTurn: Event<Turn> = this.turnChanges.event;
  readonly onDidChangeList: Event<void> = this.listChanges.event;
  /** Stored turns were read. */
  readonly onDidLoad: Event<void> = this.loads.event;
  readonly onDidChangeSources: Event<void> = this.sourceChanges.event;
  turns: Turn[] = [];
  /** The notes that questions are limited to, if any. */
  sources: Source[] = [];

  constructor(
    private readonly answers: AnswerSource,
    private readonly history: ChatHistory,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.own({ dispose: () => this.answering?.abort() });
  }

  switchTo(projectId: string | undefined): void {
    if (projectId === this.projectId) return;
    this.stop();
    this.projectId = projectId;
    this.limitTo([]);
    this.turns = projectId ? this.history.read(projectId) : [];
    this.listChanges.fire();
    this.loads.fire();
  }

  limitTo(sources: Source[]): void {
    this.sources = sources;
    this.sourceChanges.fire();
  }

  /** Removes the turns that quote this note, here and on disk. */
  forget(noteId: string): void {
    this.limitTo(this.sources.filter(({ id }) => id !== noteId));
    const last = this.turns.at(-1);
    if (last && notesQuotedBy(last).includes(noteId)) this.stop();
    const kept = withoutQuotesOf(noteId, this.turns);
    if (kept.length < this.turns.length) this.replaceTurns(kept);
    this.store(() => this.history.forget(noteId));
  }

  clear(): void {
    this.stop();
    this.limitTo([]);
    this.replaceTurns([]);
  }

  stop(): void {
    this.answering?.abort();
    const turn = this.turns.at(-1);
    if (turn?.status === 'streaming') this.update({ ...turn, status: 'stopped' });
  }

  async send(route: Turn['route'], question: string): Promise<void> {
    if (!this.projectId) return;
    this.stop();
    this.answering = new AbortController();
    const { signal } = this.answering;
    const source_ids = route === 'bootstrap' ? [] : this.sources.map(({ id }) => id);
    const sourceCount = source_ids.length || undefined;
    let turn: Turn = {
      id: randomUUID(),
      route,
      question,
      sourceCount,
      status: 'streaming',
      steps: [],
      text: '',
      citations: [],
    };
    const conversation_id = this.turns.findLast(({ answer }) => answer)?.answer?.conversation_id;
    const inquiry = { route, question, project_id: this.projectId, conversation_id, source_ids };
    const events = this.answers.stream(inquiry, signal);
    this.replaceTurns(bounded([...this.turns, turn]));
    try {
      for await (const event of events) {
        if (signal.aborted) return;
        turn = applyEvent(turn, event);
        this.update(turn);
      }
      await this.offerModel(turn);
    } catch (cause) {
      if (!signal.aborted) this.update({ ...turn, status: 'failed', error: HoldoverError.from(cause).explanation });
    }
  }

  /** Chooses the model that the last answer offered, and asks again. */
  async useOfferedModel(): Promise<void> {
    const turn = this.turns.at(-1);
    if (!turn?.offeredModel || this.isChoosingModel) return;
    this.isChoosingModel = true;
    try {
      await saveModel({ provider: 'editor', name: turn.offeredModel.name });
    } catch (cause) {
      this.update({ ...turn, status: 'failed', error: HoldoverError.from(cause).explanation });
      return;
    } finally {
      this.isChoosingModel = false;
    }
    if (this.turns.at(-1)?.id === turn.id) await this.send(turn.route, turn.question);
  }

  /** Once in a conversation, at its first answer with passages and no certainty. */
  private async offerModel(turn: Turn): Promise<void> {
    if (!turn.answer?.related.length || this.turns.some(({ offeredModel }) => offeredModel)) return;
    const offeredModel = await modelToOffer();
    if (offeredModel && this.turns.at(-1) === turn) this.update({ ...turn, offeredModel });
  }

  private update(turn: Turn): void {
    this.turns = this.turns.map((other) => (other.id === turn.id ? turn : other));
    if (turn.status !== 'streaming') this.save();
    this.turnChanges.fire(turn);
  }

  private replaceTurns(turns: Turn[]): void {
    this.turns = turns;
    this.save();
    this.listChanges.fire();
  }

  private save(): void {
    const { projectId, turns } = this;
    if (projectId) this.store(() => this.history.write(projectId, turns));
  }

  private store(write: () => void): void {
    try {
      write();
    } catch (cause) {
      this.log.warn(`The chat could not be saved: ${HoldoverError.from(cause).message}`);
    }
  }
}
