import { randomBytes } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Tokens } from './access';

/** A reader sees the old file or the new one, never a part. Only the backend that holds the lock writes. */
export function writePrivately(file: string, value: object): void {
  writeFileSync(`${file}.new`, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600 });
  renameSync(`${file}.new`, file);
}

function readTokens(file: string): Tokens | undefined {
  try {
    const { token, agent_token } = JSON.parse(readFileSync(file, 'utf8'));
    const areSound = [token, agent_token].every((value) => typeof value === 'string' && /^[\w-]{32,}$/.test(value));
    return areSound && token !== agent_token ? { token, agent_token } : undefined;
  } catch {
    return undefined;
  }
}

/** Tokens outlive a restart, so that a script or an HTTP MCP entry that holds one keeps working. */
export function loadTokens(home: string): Tokens {
  const file = join(home, 'tokens.json');
  const kept = readTokens(file);
  if (kept) return kept;
  const fresh = { token: randomBytes(32).toString('hex'), agent_token: randomBytes(32).toString('hex') };
  writePrivately(file, fresh);
  return fresh;
}
