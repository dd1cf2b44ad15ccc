import { type ErrorCode, HoldoverError } from '../../../protocol/api/errors';
import type { NotebookFileFormat, NotebookKind } from '../protocol/kinds';
import type { NotebookSource } from '../protocol/notebooklm';

/**
 * `passing` may go away by itself, `unconfirmed` is a write that may have landed, `refused` concerns the one thing that
 * was asked for, and `blocked` stops every call until a person acts or a quota is renewed.
 */
export type Fault = 'passing' | 'unconfirmed' | 'refused' | 'blocked';

export class NotebookError extends HoldoverError {
  constructor(
    readonly fault: Fault,
    message: string,
    hint?: string,
    code: ErrorCode = 'unavailable',
  ) {
    super(code, message, hint);
  }
}

export const hasFault = (cause: unknown, ...faults: Fault[]): cause is NotebookError =>
  cause instanceof NotebookError && faults.includes(cause.fault);

export type Upload = { title?: string } & ({ url: string } | { content: string } | { name: string; bytes: Uint8Array });

export interface RemoteAnswer {
  answer: string;
  conversationId: string;
  references: { n: number; sourceId: string; citedText: string }[];
  followUps: string[];
}

export interface ResearchOrder {
  query: string;
  source: 'web' | 'drive';
  mode: 'fast' | 'deep';
}

export interface Findings {
  sources: { url: string; title: string }[];
  report: { title: string; content: string } | null;
}

export interface ArtifactOrder {
  kind: NotebookKind;
  instructions?: string;
  sourceIds: string[];
  language?: string;
  options: Record<string, string>;
  /** Makes a new deck from this one, with one slide changed. Slides count from 1. */
  revise?: { artifactId: string; slide: number };
}

export interface RemoteArtifact {
  id: string;
  title: string;
  kind: string;
  status: 'in_progress' | 'completed' | 'failed';
  createdAt: string | null;
}

/** One notebook at Google. Every failure is a `NotebookError`. */
export interface RemoteNotebook {
  contents(): Promise<{ id: string; title: string; sources: NotebookSource[] }>;
  addSource(upload: Upload): Promise<NotebookSource>;
  removeSource(id: string): Promise<void>;
  fullText(sourceId: string): Promise<string>;
  /** Without a conversation, NotebookLM goes on with the notebook's latest one. */
  ask(question: string, scope: { conversationId?: string; sourceIds: string[] }): Promise<RemoteAnswer>;
  /** Gives the run's id. */
  startResearch(order: ResearchOrder): Promise<string>;
  awaitResearch(runId: string): Promise<Findings>;
  /** Gives the number of new sources. Known URLs are passed over, but a report is added each time. */
  importResearch(runId: string): Promise<number>;
  artifacts(): Promise<RemoteArtifact[]>;
  /** Gives the artifact's id. */
  generate(order: ArtifactOrder): Promise<string>;
  awaitArtifact(id: string): Promise<void>;
  download(id: string, kind: NotebookKind, format: NotebookFileFormat): Promise<{ title: string; bytes: Buffer }>;
}

export interface Account {
  notebooks(): Promise<{ id: string; title: string }[]>;
  create(title: string): Promise<{ id: string; title: string }>;
  notebook(id: string): RemoteNotebook;
}

/** The Google account of a profile, or of the default one. */
export type OpenAccount = (profile: string | null) => Account;
