import type { Step } from '../api/events';
import type { ImportResult } from '../notes/import';
import type { Answer, Briefing, Citation, Hit } from '../recall/answer';

/** One question in the chat, with as much of its answer as has arrived. */
export interface Turn {
  id: string;
  route: 'ask' | 'research' | 'bootstrap';
  /** Empty for a general briefing. */
  question: string;
  /** How many sources it was limited to. */
  sourceCount?: number;
  status: 'streaming' | 'done' | 'stopped' | 'failed';
  steps: Step[];
  text: string;
  citations: Citation[];
  /** The editor's model, while `text` is its unchecked reply and `citations` is all that it was given. */
  draftBy?: string;
  answer?: Answer & Partial<Pick<Briefing, 'rejections' | 'listed_note_ids'>>;
  error?: string;
  /** The editor's model that this unsure answer offers to ask. `name` is as in the settings. */
  offeredModel?: { name: string; label: string };
}

export type ImportState =
  | { phase: 'running'; done: number; total: number }
  | { phase: 'finished'; summary: string; remarks: Pick<ImportResult, 'skipped' | 'warnings'> };

/** Documents that a project with no notes could start from. `origins` holds only the first few. */
export interface Offer {
  count: number;
  origins: string[];
}

/** Everything that the chat shows around its turns. */
export interface ChatContext {
  project?: { id: string; title: string; noteCount: number };
  loading: boolean;
  /** Why memory cannot be reached. */
  problem?: string;
  trusted: boolean;
  showProjectPicker: boolean;
  /** Undefined while the folder is being looked through, and when it must not be. */
  offer?: Offer;
  importing?: ImportState;
  /** The model that writes answers, if one is chosen. */
  model?: string;
  /** The titles of the notes that questions are limited to. */
  sources?: string[];
  /** Why search is by keyword alone, if it is. */
  searchNotice?: string;
  canSearchWeb?: boolean;
}

export type HostMessage =
  | { type: 'context'; context: ChatContext }
  | { type: 'turns'; turns: Turn[] }
  | { type: 'turn'; turn: Turn }
  | { type: 'focus' };

/** The only commands that a webview can have run. */
export type WebviewAction =
  | 'chooseModel'
  | 'chooseProject'
  | 'chooseSources'
  | 'import'
  | 'importSuggested'
  | 'manageTrust'
  | 'openFolder'
  | 'reconnect'
  | 'showLog';

export type WebviewMessage =
  | { type: 'ready' }
  | { type: 'send'; route: Turn['route']; question: string }
  | { type: 'stop' }
  | { type: 'useOfferedModel' }
  | { type: 'askAllSources'; question: string }
  | { type: 'searchWeb'; question: string }
  | { type: 'open' | 'openOriginal'; hit: Hit }
  | { type: 'openNote'; noteId: string }
  | { type: 'saveCheckpoint'; title: string }
  | { type: 'cancelImport' }
  | { type: 'dismissImport' }
  | { type: 'action'; action: WebviewAction };
