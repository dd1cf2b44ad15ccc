import { z } from 'zod';
import { HoldoverError } from '../../protocol/api/errors';
import { confined, requireRole } from '../access/permissions';
import { redactInput } from '../access/redact-input';
import type { Call, Capability } from './capability';

export function parseInput<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given, {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'is required' : undefined),
  });
  if (result.success) return result.data;
  const { issues } = result.error;
  const problems = issues.slice(0, 5).map(({ path, message }) => {
    const field = z.core.toDotPath(path) || 'The request';
    return /^[a-z]/.test(message) ? `${field} ${message}.` : `${field}: ${message}.`;
  });
  const isTooLarge = issues.some((issue) => issue.code === 'too_big' && issue.origin === 'string');
  throw new HoldoverError(isTooLarge ? 'too_large' : 'invalid_input', problems.join(' '));
}

/**
 * The one way in for REST and MCP, so no handler ever sees a secret that it could store.
 * Parsing the output drops the fields that only the store needs.
 */
export async function invoke(capability: Capability, given: unknown, call: Call): Promise<unknown> {
  requireRole(capability, call.caller);
  const parsed = parseInput(capability.input, given);
  const input = call.isTeam ? confined(capability, parsed) : parsed;
  const redacted = capability.method === 'GET' ? [] : await redactInput(input, call.memory.redact);
  return capability.output.parse(await capability.handle(input, { ...call, redacted }));
}
