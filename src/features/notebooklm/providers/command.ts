import { statSync } from 'node:fs';
import { z } from 'zod';
import { option, withoutExpansion } from './arguments';
import { changedReply, failureOf } from './failures';
import { type Installation, requireProgram, requireSupported } from './program';
import { inEmptyFolder, runProgram } from './run';

export interface Session extends Installation {
  profile: string | null;
  signal: AbortSignal;
}

export interface Request {
  /** The command and its options. */
  args: string[];
  operand?: string;
  /** Goes in on standard input, which no parser reads and no system limits. */
  input?: string;
  seconds?: number;
  cwd?: string;
}

/** Above the program's own limits: 30 seconds for a request, which it tries up to four times. */
const defaultSeconds = 180;
/** Python takes a second to start, so each installed program is asked once. */
const versions = new Map<string, string>();

export async function versionOf(program: string, { env, signal }: Session): Promise<string> {
  const key = `${program} ${statSync(program).mtimeMs}`;
  const known = versions.get(key);
  if (known) return known;
  const { stdout, stderr } = await inEmptyFolder((cwd) =>
    runProgram(program, { args: ['--version'], cwd, env, signal, seconds: defaultSeconds }),
  );
  const version = /version (\d+(?:\.\d+)+)/.exec(stdout)?.[1];
  if (!version) throw changedReply((stderr || stdout).slice(-1_000));
  versions.set(key, version);
  return version;
}

function jsonIn(stdout: string): unknown {
  try {
    return JSON.parse(stdout.slice(Math.max(0, stdout.search(/^\{/m))), (_, value: unknown) =>
      // No database stores these.
      typeof value === 'string' ? value.toWellFormed().replaceAll('\0', '') : value,
    );
  } catch {
    return undefined;
  }
}

/** Runs one command, and gives its reply if that has the expected shape. */
export async function command<Reply>(session: Session, reply: z.ZodType<Reply>, request: Request): Promise<Reply> {
  const { env, signal, profile } = session;
  const { operand, input, seconds = defaultSeconds, cwd } = request;
  if (!cwd) return inEmptyFolder((folder) => command(session, reply, { ...request, cwd: folder }));
  const program = requireProgram(session);
  requireSupported(await versionOf(program, session));

  const args = [...option('profile', profile), ...request.args, '--json', ...(operand ? ['--', operand] : [])];
  const escaped = args.map((argument) => withoutExpansion(argument));
  const ended = await runProgram(program, { args: escaped, cwd, env, input, seconds, signal });
  const body = jsonIn(ended.stdout);
  if (ended.status !== 0 || !body || (body as { error?: unknown }).error) throw failureOf(body, ended, profile);
  const parsed = reply.safeParse(body);
  if (parsed.success) return parsed.data;
  throw changedReply(
    parsed.error.issues.map(({ path, message }) => `${z.core.toDotPath(path)}: ${message}.`).join(' '),
  );
}
