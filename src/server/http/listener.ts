import { createServer, type RequestListener, type Server } from 'node:http';
import { type AddressInfo, createServer as createNetServer, type Server as NetServer } from 'node:net';
import { HoldoverError } from '../../protocol/api/errors';
import { bracketed, isLoopback } from './hosts';
import { restoreMethod } from './request';
import { refuseUnread } from './unread-request';

export interface Address {
  host: string;
  port: number;
}

/** A search query travels in the URL, and may be 40,000 characters of nine bytes each. */
const maxHeaderSize = 400_000;
/** How long requests under way get to finish when the backend stops. A container gets ten seconds in all. */
const graceMs = { own: 3_000, team: 8_000 };
/** Longer than a load balancer keeps an idle connection, or it would send requests into closing ones. */
const keepAliveTimeout = 75_000;
const loopbackOf: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '127.0.0.1' };

export function requireLoopback(host: string): void {
  if (isLoopback(host)) return;
  throw new HoldoverError(
    'invalid_input',
    `A personal backend listens on loopback only, and ${host} is not.`,
    'For a team, set HOLDOVER_DATABASE_URL or add --team.',
  );
}

function listenOn(server: NetServer, { host, port }: Address): Promise<AddressInfo> {
  return new Promise((resolve, reject) => {
    server.once('error', (cause: NodeJS.ErrnoException) => {
      const reason = cause.code === 'EADDRINUSE' ? 'another program uses it' : cause.message;
      const hint = 'Choose another with --port or --host.';
      reject(new HoldoverError('unavailable', `Cannot listen on port ${port}: ${reason}.`, hint));
    });
    server.listen(port, host, () => resolve(server.address() as AddressInfo));
  });
}

/** An HTTP server that knows when it has had nothing to do for a while. An open stream counts as work. */
export class Listener {
  private readonly server: Server;
  private sideDoor: NetServer | undefined;
  private active = 0;
  private idleTimer: NodeJS.Timeout | undefined;
  private isClosing = false;

  constructor(
    handle: RequestListener,
    private readonly isTeam = false,
  ) {
    this.server = createServer({ maxHeaderSize, keepAliveTimeout, noDelay: true }, (request, response) => {
      this.active++;
      response.once('close', () => {
        this.active--;
        this.idleTimer?.refresh();
        if (this.isClosing) this.server.closeIdleConnections();
      });
      restoreMethod(request);
      handle(request, response);
    });
    this.server.on('clientError', refuseUnread);
  }

  /** Resolves to a URL on loopback, which is the only kind that this machine's clients take from `server.json`. */
  async listen(address: Address): Promise<string> {
    const bound = await listenOn(this.server, address);
    const host = loopbackOf[bound.address] ?? bound.address;
    if (isLoopback(host)) return `http://${bracketed(host)}:${bound.port}`;
    this.sideDoor = createNetServer((socket) => this.server.emit('connection', socket));
    return `http://127.0.0.1:${(await listenOn(this.sideDoor, { host: '127.0.0.1', port: 0 })).port}`;
  }

  /** Calls `onIdle` after each `ms` without a request. */
  whenIdle(ms: number, onIdle: () => void): void {
    this.idleTimer = setInterval(() => this.active === 0 && onIdle(), ms);
  }

  async close(): Promise<void> {
    this.isClosing = true;
    clearInterval(this.idleTimer);
    this.idleTimer = undefined;
    const force = setTimeout(() => this.server.closeAllConnections(), this.isTeam ? graceMs.team : graceMs.own);
    this.sideDoor?.close();
    await new Promise((resolve) => this.server.close(resolve));
    clearTimeout(force);
  }
}
