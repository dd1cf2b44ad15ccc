import type { z } from 'zod';
import { notebookRoutes } from '../../features/notebooklm/protocol/routes';
import { studioRoutes } from '../../features/studio/protocol/routes';
import { webRoutes } from '../../features/web/protocol/routes';
import type * as setting from '../backend/setting';
import type * as status from '../backend/status';
import type * as job from '../jobs/job';
import type * as provider from '../models/provider-check';
import type * as anchor from '../notes/anchor';
import type * as importing from '../notes/import';
import type * as note from '../notes/note';
import type * as activity from '../projects/activity';
import type * as health from '../projects/health';
import type * as project from '../projects/project';
import type * as answer from '../recall/answer';
import type * as conversation from '../recall/conversation';
import type * as cross from '../recall/cross-project';
import type * as checkpoint from '../review/checkpoint';
import type { byId, deleted, Page } from './fields';
import { keyRoutes } from './key-routes';
import { type NoInput, route } from './route';
import { sourceRoutes } from './source-routes';
import { vaultRoutes } from './vault-routes';

type ById = typeof byId;
type Deleted = z.infer<typeof deleted>;
type Checkpoint = checkpoint.Checkpoint;

export const routes = {
  ...sourceRoutes,
  ...webRoutes,
  ...notebookRoutes,
  ...vaultRoutes,
  ...keyRoutes,
  status: route<typeof status.statusQuery, status.Status>('GET', '/api/status'),
  checkProvider: route<typeof provider.providerCheck, provider.ProviderReport>('POST', '/api/providers/check'),
  shutdown: route<NoInput, { stopping: true }>('POST', '/api/shutdown'),
  listSettings: route<NoInput, Page<setting.Setting>>('GET', '/api/settings'),
  editSetting: route<typeof setting.settingEdit, setting.Setting>('PUT', '/api/settings/:id'),

  listJobs: route<typeof job.jobQuery, Page<job.Job>>('GET', '/api/jobs'),
  readJob: route<ById, job.Job>('GET', '/api/jobs/:id'),
  awaitJob: route<typeof job.jobWait, job.Job>('GET', '/api/jobs/:id/wait'),
  cancelJob: route<ById, job.Job>('PUT', '/api/jobs/:id/cancel'),
  retryJob: route<ById, job.Job>('PUT', '/api/jobs/:id/retry'),

  locateProject: route<typeof project.projectLocator, project.Project>('POST', '/api/projects/locate'),
  findProject: route<typeof project.projectReference, project.Project>('GET', '/api/projects/find'),
  listProjects: route<typeof project.projectQuery, Page<project.Project>>('GET', '/api/dashboard/projects'),
  createProject: route<typeof project.newProject, project.Project>('POST', '/api/dashboard/projects'),
  readProject: route<ById, project.Project>('GET', '/api/dashboard/projects/:id'),
  editProject: route<typeof project.projectEdit, project.Project>('PUT', '/api/dashboard/projects/:id'),
  deleteProject: route<ById, Deleted>('DELETE', '/api/dashboard/projects/:id'),

  importFiles: route<typeof importing.importRequest, importing.ImportResult>('POST', '/api/import'),
  listNotes: route<typeof note.noteQuery, Page<note.Note>>('GET', '/api/notes'),
  writeNote: route<typeof note.newNote, note.Note>('POST', '/api/notes'),
  readNote: route<ById, note.Note>('GET', '/api/notes/:id'),
  editNote: route<typeof note.noteEdit, note.Note>('PUT', '/api/notes/:id'),
  forgetNote: route<ById, Deleted>('DELETE', '/api/notes/:id'),
  listRevisions: route<typeof note.revisionQuery, Page<note.Revision>>('GET', '/api/notes/:id/revisions'),

  search: route<typeof answer.searchRequest, Page<answer.Hit>>('GET', '/api/search'),
  ask: route<typeof answer.askRequest, answer.Answer>('POST', '/api/ask'),
  research: route<typeof answer.researchRequest, answer.ResearchAnswer>('POST', '/api/research'),
  askModel: route<typeof answer.modelAskRequest, answer.Answer>('POST', '/api/openai/ask'),
  checkReply: route<typeof answer.replyCheck, answer.Answer>('POST', '/api/answers/check'),
  bootstrap: route<typeof answer.bootstrapRequest, answer.Briefing>('POST', '/api/bootstrap'),

  listConversations: route<typeof conversation.conversationQuery, Page<conversation.Conversation>>(
    'GET',
    '/api/conversations',
  ),
  resetConversation: route<ById, { id: string; reset: true }>('PUT', '/api/conversations/:id/reset'),
  closeConversation: route<ById, Deleted>('DELETE', '/api/conversations/:id'),

  propose: route<typeof checkpoint.ingestRequest, Checkpoint>('POST', '/api/webhook/ingest'),
  listQueue: route<typeof checkpoint.queueQuery, Page<Checkpoint>>('GET', '/api/webhook/queue'),
  readCheckpoint: route<ById, Checkpoint>('GET', '/api/webhook/queue/:id'),
  editCheckpoint: route<typeof checkpoint.checkpointEdit, Checkpoint>('PUT', '/api/webhook/queue/:id'),
  approve: route<typeof checkpoint.approval, Checkpoint>('PUT', '/api/webhook/queue/:id/approve'),
  reject: route<typeof checkpoint.rejection, Checkpoint>('PUT', '/api/webhook/queue/:id/reject'),
  undo: route<ById, Checkpoint>('PUT', '/api/webhook/queue/:id/undo'),

  decide: route<typeof checkpoint.bulkDecision, checkpoint.BulkResult>('POST', '/api/webhook/decisions'),

  listStale: route<typeof anchor.staleQuery, Page<anchor.StaleNote>>('GET', '/api/anchors/stale'),
  confirmNote: route<typeof anchor.confirmation, note.Note>('PUT', '/api/notes/:id/confirm'),
  notesOnFile: route<typeof anchor.fileQuery, Page<anchor.AnchoredNote>>('POST', '/api/anchors/file'),

  askAcross: route<typeof cross.crossRequest, cross.CrossAnswer>('POST', '/api/cross-qa'),
  listCrossAnswers: route<typeof cross.crossQuery, Page<cross.CrossAnswer>>('GET', '/api/cross-qa'),
  readCrossAnswer: route<ById, cross.CrossAnswer>('GET', '/api/cross-qa/:id'),
  syncCrossAnswer: route<ById, cross.CrossAnswer>('POST', '/api/cross-qa/:id/sync'),

  listAlerts: route<typeof health.alertQuery, Page<health.Alert>>('GET', '/api/health/alerts'),
  scanHealth: route<typeof health.scanRequest, Page<health.Alert>>('POST', '/api/health/alerts/scan'),
  dismissAlert: route<ById, health.Alert>('PUT', '/api/health/alerts/:id/dismiss'),
  deleteAlert: route<ById, Deleted>('DELETE', '/api/health/alerts/:id'),
  insights: route<ById, health.Insights>('GET', '/api/dashboard/projects/:id/insights'),
  suggestDetails: route<ById, project.Suggestion>('GET', '/api/dashboard/projects/:id/suggestion'),
  listTags: route<NoInput, Page<project.TagUse>>('GET', '/api/dashboard/tags'),

  ...studioRoutes,

  listSessions: route<typeof activity.activityQuery, Page<activity.Session>>('GET', '/api/sessions'),
  startSession: route<typeof activity.newSession, activity.Session>('POST', '/api/sessions'),
  endSession: route<typeof activity.sessionEnd, activity.Session>('PUT', '/api/sessions/:id'),
  timeline: route<ById, activity.Timeline>('GET', '/api/sessions/:id/timeline'),
  listActivity: route<typeof activity.activityQuery, Page<activity.Activity>>('GET', '/api/activity'),
  logActivity: route<typeof activity.newActivity, activity.Activity>('POST', '/api/activity'),
};

/** Names the caller's worktree, percent-encoded. Anchors are checked against it. */
export const worktreeHeader = 'x-holdover-worktree';

export const feeds = { activity: '/api/activity/stream', queue: '/api/webhook/stream' } as const;

export type RouteName = keyof typeof routes;
export type FeedName = keyof typeof feeds;
/** The routes that can stream their answer. */
export type AnswerRoute = 'ask' | 'bootstrap' | 'research' | 'askModel';

/** Besides any GET, the routes that do no harm if they reach the backend twice. */
export const repeatableRoutes: ReadonlySet<RouteName> = new Set([
  'locateProject',
  'importFiles',
  'ask',
  'bootstrap',
  'research',
  'notesOnFile',
  'scanHealth',
] as const);

type Types<Name extends RouteName> = NonNullable<(typeof routes)[Name]['types']>;
export type SchemaOf<Name extends RouteName> = Types<Name>['input'];
export type InputOf<Name extends RouteName> = z.input<SchemaOf<Name>>;
export type OutputOf<Name extends RouteName> = Types<Name>['output'];
