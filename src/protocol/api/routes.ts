import type { z } from 'zod';
import { agentRoutes } from '../agents/routes';
import { backendRoutes } from '../backend/routes';
import { jobRoutes } from '../jobs/routes';
import { noteRoutes } from '../notes/routes';
import { projectRoutes } from '../projects/routes';
import { recallRoutes } from '../recall/routes';
import { reviewRoutes } from '../review/routes';
import { storageRoutes } from '../storage/routes';
import { keyRoutes } from '../team/routes';
import type { Route } from './route';

/** The core's routes. Each optional feature has a table of its own. */
export const routes = {
  ...recallRoutes,
  ...agentRoutes,
  ...reviewRoutes,
  ...noteRoutes,
  ...projectRoutes,
  ...backendRoutes,
  ...jobRoutes,
  ...keyRoutes,
  ...storageRoutes,
};

/** Names the caller's worktree, percent-encoded. Anchors are checked against it. */
export const worktreeHeader = 'x-holdover-worktree';

export const feeds = { activity: '/api/activity/stream', queue: '/api/webhook/stream' } as const;

type Routes = typeof routes;

export type RouteName = keyof Routes;
export type FeedName = keyof typeof feeds;
export type RoutesWith<Traits> = { [Name in RouteName]: Routes[Name] extends Traits ? Name : never }[RouteName];
export type AnswerRoute = RoutesWith<{ streams: 'answer' }>;

/** A route of the core by its name, or a feature's route itself. */
export type RouteRef = RouteName | Route;

export function routeOf(ref: RouteRef): Route {
  return typeof ref === 'string' ? routes[ref] : ref;
}

type Types<Ref extends RouteRef> = NonNullable<(Ref extends RouteName ? Routes[Ref] : Extract<Ref, Route>)['types']>;

export type SchemaOf<Ref extends RouteRef> = Types<Ref>['input'];
export type InputOf<Ref extends RouteRef> = z.input<SchemaOf<Ref>>;
export type OutputOf<Ref extends RouteRef> = Types<Ref>['output'];
