import { z } from 'zod';
import { type FeedName, feeds } from '../../protocol/api/routes';
import { version } from '../../protocol/backend/version';
import { feedEvent } from '../../protocol/projects/activity';
import { leastRoleOf } from '../access/permissions';
import type { Capability } from '../calls/capability';
import { download } from './download';
import { feedSummaries } from './feeds';
import { jsonSchemaOf } from './json-schema';

const errorBody = z.object({ error: z.object({ code: z.string(), message: z.string(), hint: z.string().optional() }) });

const content = (type: string, schema: object): object => ({ [type]: { schema } });
const failed = { description: 'An error.', content: content('application/json', jsonSchemaOf(errorBody, 'output')) };

function operationOf(capability: Capability): object {
  const { name, method, path, summary, input, output, streams } = capability;
  const { properties = {}, required = [] } = jsonSchemaOf(input, 'input');
  const inPath = (field: string): boolean => path.includes(`:${field}`);
  const hasBody = method === 'POST' || method === 'PUT';
  const fields = Object.entries(properties);
  const body = {
    type: 'object',
    properties: Object.fromEntries(fields.filter(([field]) => !inPath(field))),
    required: required.filter((field) => !inPath(field)),
  };
  const events = content('text/event-stream', {
    type: 'string',
    description: '`step`, `citation`, `delta`, then `done` or `error`.',
  });
  return {
    operationId: name,
    summary,
    'x-role': leastRoleOf(capability),
    parameters: fields
      .filter(([field]) => inPath(field) || !hasBody)
      .map(([field, schema]) => ({
        name: field,
        in: inPath(field) ? 'path' : 'query',
        required: required.includes(field),
        schema,
      })),
    ...(hasBody
      ? { requestBody: { required: body.required.length > 0, content: content('application/json', body) } }
      : {}),
    responses: {
      200: {
        description: 'Done.',
        content:
          output === download
            ? content('*/*', { type: 'string', format: 'binary' })
            : { ...content('application/json', jsonSchemaOf(output, 'output')), ...(streams ? events : {}) },
      },
      default: failed,
    },
  };
}

export function openApiOf(capabilities: Capability[]): object {
  const paths: Record<string, Record<string, object>> = {
    '/healthz': {
      get: {
        operationId: 'health',
        summary: 'See that the backend is up. With `?ready`, also that its database answers.',
        security: [],
        responses: { 200: { description: 'Up.' } },
      },
    },
  };
  for (const capability of capabilities) {
    const path = capability.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [capability.method.toLowerCase()]: operationOf(capability) };
  }
  for (const [name, path] of Object.entries(feeds)) {
    const events = {
      description: 'The data of each event.',
      content: content('text/event-stream', jsonSchemaOf(feedEvent, 'output')),
    };
    paths[path] = {
      get: {
        operationId: `${name}Feed`,
        summary: feedSummaries[name as FeedName],
        parameters: [{ name: 'project_id', in: 'query', schema: { type: 'string' } }],
        responses: { 200: events, default: failed },
      },
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Holdover', version },
    security: [{ bearer: [] }, { apiKey: [] }],
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
      },
    },
    paths,
  };
}
