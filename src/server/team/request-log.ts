import type { MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import type { Env } from '../http/request';

/** One line of JSON for each request. It names the route and never the URL, since a query may hold a secret. */
export function requestLog(write: (line: string) => void): MiddlewareHandler<Env> {
  return async (context, next) => {
    const started = performance.now();
    const { outgoing } = context.env;
    outgoing.once('close', () => {
      const route = matchedRoutes(context).find(({ method }) => method !== 'ALL')?.path ?? null;
      if (route === '/healthz' && outgoing.statusCode === 200) return;
      write(
        JSON.stringify({
          time: new Date().toISOString(),
          method: context.req.method,
          route,
          status: outgoing.headersSent ? outgoing.statusCode : 499,
          ms: Math.round(performance.now() - started),
          key: context.get('identity')?.caller.name ?? null,
        }),
      );
    });
    await next();
  };
}
