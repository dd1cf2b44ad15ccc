import { execFile } from 'node:child_process';
import { dirname } from 'node:path';

const timeoutMs = 10_000;
const maxOutputBytes = 32 * 1024 * 1024;
/** Shared by all requests, so that a scan of many anchors does not crowd the machine. */
const maxProcesses = 4;

let running = 0;
const waiting: (() => void)[] = [];

async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  if (running < maxProcesses) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}

/** Other `GIT_` variables are set inside hooks, where they would point every folder at the hook's repository. */
const inherited = /^(?!GIT_)|^GIT_(?:EXEC_PATH|CONFIG_(?:GLOBAL|SYSTEM|NOSYSTEM))$/i;

function environment(blanked: string[]): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => inherited.test(name))),
    // Unlike `-c`, these can name a setting that has `=` in it.
    ...Object.fromEntries(blanked.map((setting, at) => [`GIT_CONFIG_KEY_${at}`, setting])),
    ...Object.fromEntries(blanked.map((_, at) => [`GIT_CONFIG_VALUE_${at}`, ''])),
    GIT_CONFIG_COUNT: String(blanked.length),
    GIT_OPTIONAL_LOCKS: '0',
    GIT_LITERAL_PATHSPECS: '1',
    // A partial clone would download the objects that it lacks. Older versions of git know only the second.
    GIT_NO_LAZY_FETCH: '1',
    GIT_ALLOW_PROTOCOL: 'none',
    LC_ALL: 'C',
  };
}

/** What git prints, with the `blanked` settings turned off. Undefined when it is missing, fails or hits a limit. */
export function runGit(root: string, args: string[], blanked: string[] = []): Promise<string | undefined> {
  const start = (done: (output: string | undefined) => void): void => {
    const options = {
      // Windows looks for a program in the working folder first, so that must not be the repository.
      cwd: dirname(process.execPath),
      env: environment(blanked),
      timeout: timeoutMs,
      maxBuffer: maxOutputBytes,
      windowsHide: true,
    };
    const command = ['-C', root, '-c', 'core.fsmonitor=', ...args];
    execFile('git', command, options, (failure, output) => done(failure ? undefined : output));
  };
  // An argument that holds NUL or is too long makes `execFile` throw.
  return inTurn(() => new Promise(start)).catch(() => undefined);
}
