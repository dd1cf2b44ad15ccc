import { Hono } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { HoldoverError } from '../../protocol/api/errors';
import { type FeedName, feeds } from '../../protocol/api/routes';
import { failure } from '../calls/failures';
import type * as Mcp from '../mcp';
import type { Services } from '../services';
import { readiness } from '../team/readiness';
import { requestLog } from '../team/request-log';
import { sentWorktrees } from '../team/sent-worktrees';
import { serveFeed } from './feeds';
import { gate } from './gate';
import { openApiOf } from './openapi';
import type { Env } from './request';
import { serveCapability } from './rest';

export function createApp(services: Services): Hono<Env> {
  const app = new Hono<Env>({ strict: false });
  const { capabilities } = services;
  const checkDatabase = readiness(services.memory);

  if (services.team?.log) app.use(requestLog(services.team.log));
  app.use(gate(services), sentWorktrees(services));

  app.get('/healthz', async (context) => {
    if (context.req.query('ready') !== undefined) {
      if (services.stopping.aborted) throw new HoldoverError('unavailable', 'The backend is stopping.');
      await checkDatabase();
    }
    return context.json({ ...services.health(context.req.query('challenge')), team: services.team !== undefined });
  });
  app.get('/openapi.json', (context) => context.json(openApiOf(capabilities)));
  // Loaded on first use, so that the backend starts without it.
  app.post('/mcp', (context) => (require('../mcp') as typeof Mcp).serveMcp(capabilities, context, services));
  for (const [name, path] of Object.entries(feeds))
    app.get(path, (context) => serveFeed(name as FeedName, context, services));
  for (const capability of capabilities) {
    app.on(capability.method, capability.path, (context) => serveCapability(capability, context, services));
  }

  for (const path of new Set(app.routes.filter(({ method }) => method !== 'ALL').map((route) => route.path))) {
    const allowed = app.routes
      .filter((route) => route.path === path)
      .map(({ method }) => method)
      .join(', ');
    app.all(path, (context) => {
      context.header('allow', allowed);
      throw new HoldoverError('method_not_allowed', `${path} takes ${allowed}, not ${context.req.method}.`);
    });
  }
  app.all('*', ({ req }) => {
    throw new HoldoverError(
      'not_found',
      `There is no route ${req.method} ${req.path}.`,
      '/openapi.json lists the routes.',
    );
  });

  app.onError((cause, context) => {
    const error = failure(cause);
    if (error.code === 'unauthorized') context.header('www-authenticate', 'Bearer');
    return context.json(error.toBody(), error.status as ContentfulStatusCode);
  });
  return app;
}
