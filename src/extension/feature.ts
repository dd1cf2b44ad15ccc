import type { Disposable, LogOutputChannel, Memento, Uri } from 'vscode';
import type { Client } from '../client/client';
import type { Skill } from '../client/setup/skills';
import type { AnswerSource } from './chat/answer-source';
import type { ImportChoice } from './import/import-command';
import type { LiveFeed } from './live-feed';
import type { ProjectPicker } from './projects/project-picker';
import type { WindowProjects } from './projects/window-projects';
import type { SourceOpener } from './search/source-opener';

/** The parts of a window that optional features may use. */
export interface FeatureParts {
  extensionUri: Uri;
  client: Client;
  feed: LiveFeed;
  projects: WindowProjects;
  picker: ProjectPicker;
  answers: AnswerSource;
  opener: SourceOpener;
  log: LogOutputChannel;
  state: Memento;
}

/** What an optional feature adds to the editor. Its commands and views are declared in `package.json`. */
export interface ExtensionFeature {
  register(parts: FeatureParts): Disposable;
  skills?: Skill[];
  /** More entries in the Import command's list. */
  importChoices?: ImportChoice[];
  /** Offered when memory has no sure answer. It gets `{ projectId, question }`, and resolves to true if it added notes. */
  webSearchCommand?: string;
}
