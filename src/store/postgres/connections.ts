import { setTimeout as sleep } from 'node:timers/promises';
import { type ClientConfig, Pool, type PoolClient, type QueryResult, TypeOverrides, types } from 'pg';
import { HoldoverError } from '../../protocol/api/errors';
import { explain, isOutage } from './failures';

export type Run = (sql: string, parameters?: readonly unknown[]) => Promise<QueryResult>;

const poolSize = 8;
/** A request waits this long for a server that is restarting. In a longer outage, requests fail at once. */
const patienceMs = 3_000;
const pauseMs = 100;

/**
 * Every query is written for an index, and must use it also while a large import has outrun the statistics. The locks
 * of an instance whose machine vanishes are freed within a minute, where the server's default takes two hours.
 */
const sessionSettings = `
  SET jit = off; SET enable_seqscan = off; SET bytea_output = hex;
  SET idle_in_transaction_session_timeout = '60s';
  SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;

/** The server and database, for messages. */
function placeOf(url: string): string {
  const parsed = /^postgres(ql)?:\/\//.test(url) && URL.parse(url.replace(/@\/(?=[^@]*$)/, '@localhost/'));
  // A password with a bare `/`, `?` or `#` in it ends the host early, and would be shown as a part of the address.
  if (parsed && !parsed.hash && !parsed.pathname.includes('@') && (parsed.username || !parsed.search.includes('@')))
    return `${parsed.searchParams.get('host') ?? (parsed.host || 'localhost')}${parsed.pathname}`;
  throw new HoldoverError(
    'invalid_input',
    'HOLDOVER_DATABASE_URL is not a PostgreSQL address.',
    'Write it as postgres://user:password@host:5432/database, with signs in the password percent-encoded.',
  );
}

/** PostgreSQL's text cannot hold a NUL. Its replacement has the same length, so offsets into the text stay right. */
const storable = (value: unknown): unknown => (typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : value);

/** The pool of connections to one database, which comes back by itself after an outage. */
export class Connections {
  readonly place: string;
  readonly config: ClientConfig;
  private readonly pool: Pool;
  private readonly prepared = new WeakSet<PoolClient>();
  private downSince: number | undefined;

  constructor(url: string) {
    this.place = placeOf(url);
    const parsers = new TypeOverrides();
    // No stored number has more than 53 bits.
    parsers.setTypeParser(types.builtins.INT8, Number);
    this.config = {
      connectionString: url,
      fallback_application_name: 'holdover',
      types: parsers,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      connectionTimeoutMillis: 20_000,
    };
    this.pool = new Pool({ ...this.config, max: poolSize, idleTimeoutMillis: 60_000 });
    // A lost connection fails its next statement, which is where it is dealt with.
    this.pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  }

  /**
   * Lends a connection to `open` and then to `use`. Only `open` is tried again after a lost connection, so it must be
   * safe to repeat. A connection on which a statement failed is closed, and that ends its transaction and locks.
   */
  async lend<Opened, T>(
    open: (run: Run) => Promise<Opened>,
    use: (opened: Opened, run: Run) => T,
  ): Promise<Awaited<T>> {
    const { client, opened } = await this.acquire(open);
    let isSound = true;
    let isLent = true;
    try {
      return await use(opened, async (sql, parameters) => {
        if (!isLent) throw new Error('A statement was sent after its transaction had ended.');
        return client.query(sql, parameters?.map(storable)).catch((cause) => {
          isSound = false;
          throw explain(cause, this.place);
        });
      });
    } finally {
      isLent = false;
      client.release(!isSound);
    }
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async acquire<Opened>(open: (run: Run) => Promise<Opened>): Promise<{ client: PoolClient; opened: Opened }> {
    for (let tries = 0; ; tries++) {
      let client: PoolClient | undefined;
      try {
        const connected = await this.pool.connect();
        client = connected;
        if (!this.prepared.has(client)) await client.query(sessionSettings);
        this.prepared.add(client);
        const opened = await open((sql, parameters) => connected.query(sql, parameters?.map(storable)));
        this.downSince = undefined;
        return { client, opened };
      } catch (cause) {
        client?.release(true);
        if (!isOutage(cause)) throw explain(cause, this.place);
        this.downSince ??= Date.now();
        // A pooled connection may have died long ago, which says nothing about the server now.
        if (client && tries <= poolSize) continue;
        if (Date.now() - this.downSince > patienceMs) throw explain(cause, this.place);
        await sleep(pauseMs);
      }
    }
  }
}
