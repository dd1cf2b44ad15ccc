import type { byId, Deleted, Page } from '../api/fields';
import { named } from '../api/named';
import { type NoInput, type RouteTable, route } from '../api/route';
import type * as activity from './activity';
import type * as health from './health';
import type * as project from './project';

export const projectRoutes = named({
  locateProject: {
    ...route<typeof project.projectLocator, project.Project>('POST', '/api/projects/locate'),
    question: true,
    repeatable: true,
  },
  knownProject: {
    ...route<typeof project.projectLocator, project.KnownProject>('POST', '/api/projects/known'),
    question: true,
    repeatable: true,
  },
  findProject: route<typeof project.projectReference, project.Project>('GET', '/api/projects/find'),
  listProjects: {
    ...route<typeof project.projectQuery, Page<project.Project>>('GET', '/api/dashboard/projects'),
    dashboard: true,
  },
  createProject: {
    ...route<typeof project.newProject, project.Project>('POST', '/api/dashboard/projects'),
    dashboard: true,
  },
  readProject: {
    ...route<typeof byId, project.Project>('GET', '/api/dashboard/projects/:id'),
    worktree: 'optional',
    dashboard: true,
  },
  editProject: {
    ...route<typeof project.projectEdit, project.Project>('PUT', '/api/dashboard/projects/:id'),
    dashboard: true,
  },
  deleteProject: route<typeof byId, Deleted>('DELETE', '/api/dashboard/projects/:id'),
  insights: { ...route<typeof byId, health.Insights>('GET', '/api/dashboard/projects/:id/insights'), dashboard: true },
  suggestDetails: {
    ...route<typeof byId, project.Suggestion>('GET', '/api/dashboard/projects/:id/suggestion'),
    dashboard: true,
  },
  listTags: { ...route<NoInput, Page<project.TagUse>>('GET', '/api/dashboard/tags'), dashboard: true },
  listAlerts: {
    ...route<typeof health.alertQuery, Page<health.Alert>>('GET', '/api/health/alerts'),
    worktree: 'optional',
    dashboard: true,
  },
  scanHealth: {
    ...route<typeof health.scanRequest, Page<health.Alert>>('POST', '/api/health/alerts/scan'),
    repeatable: true,
    worktree: 'required',
    dashboard: true,
  },
  dismissAlert: { ...route<typeof byId, health.Alert>('PUT', '/api/health/alerts/:id/dismiss'), dashboard: true },
  deleteAlert: route<typeof byId, Deleted>('DELETE', '/api/health/alerts/:id'),
  listSessions: {
    ...route<typeof activity.activityQuery, Page<activity.Session>>('GET', '/api/sessions'),
    dashboard: true,
  },
  startSession: route<typeof activity.newSession, activity.Session>('POST', '/api/sessions'),
  endSession: route<typeof activity.sessionEnd, activity.Session>('PUT', '/api/sessions/:id'),
  timeline: { ...route<typeof byId, activity.Timeline>('GET', '/api/sessions/:id/timeline'), dashboard: true },
  listActivity: {
    ...route<typeof activity.activityQuery, Page<activity.Activity>>('GET', '/api/activity'),
    dashboard: true,
  },
  logActivity: route<typeof activity.newActivity, activity.Activity>('POST', '/api/activity'),
} satisfies RouteTable);
