import { createHmac } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import type { ErrorBody } from '../api/errors';

/** The content of `server.json`, by which clients find the backend. */
export interface ServerInfo {
  url: string;
  pid: number;
  version: string;
  token: string;
  agent_token: string;
}

/** The reply of `/healthz`. */
export interface Health {
  status: 'ok';
  version: string;
  built_at: number;
  on_demand: boolean;
  team?: boolean;
  proof?: string;
}

/** What a backend that was started on demand tells the process that started it. */
export type StartReport = { ready: true } | ErrorBody;

export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.HOLDOVER_HOME ? resolve(env.HOLDOVER_HOME) : envPaths('holdover', { suffix: '' }).data;
}

export const serverFile = (home: string): string => join(home, 'server.json');
export const databaseIn = (home: string): string => join(home, 'holdover.db');
export const logFile = (home: string): string => join(home, 'backend.log');

/** False if no backend needs to be started to know that there is no memory. */
export function mayHaveMemory(env: NodeJS.ProcessEnv = process.env): boolean {
  const home = homeFolder(env);
  return (
    Boolean(env.HOLDOVER_URL || env.HOLDOVER_DATABASE_URL) || [databaseIn(home), serverFile(home)].some(existsSync)
  );
}

/**
 * Shows that whoever answers at `url` already holds the token, before a client sends it there.
 * The address is part of the proof, so a program on another port cannot pass on the real backend's reply.
 */
export function proofOf({ token, url }: Pick<ServerInfo, 'token' | 'url'>, challenge: string): string {
  return createHmac('sha256', token).update(`${url} ${challenge}`).digest('hex');
}
