import { setTimeout as pause } from 'node:timers/promises';
import robotsParser from 'robots-parser';
import { HoldoverError } from '../../../protocol/api/errors';
import { failureOf } from './pages';
import type { RequestCheck, Web } from './web';

type Rules = ReturnType<typeof robotsParser>;

const agent = 'holdover';
/** The least that RFC 9309 asks a crawler to read. */
const maxBytes = 512_000;
/** Longer waits would use up a research's time on a handful of pages. */
const longestDelaySeconds = 10;

export class Disallowed extends HoldoverError {
  constructor({ host }: URL) {
    super('forbidden', `The robots.txt of ${host} does not allow reading it.`);
  }
}

/** What each site's robots.txt allows, and how fast. One research asks each site once. */
export class Robots {
  private readonly rules = new Map<string, Promise<Rules>>();
  private readonly nextTurn = new Map<string, number>();

  constructor(
    private readonly web: Web,
    private readonly signal: AbortSignal,
  ) {}

  readonly admit: RequestCheck = async (url) => {
    const rules = await this.rulesOf(url);
    if (rules.isDisallowed(url.href, agent)) throw new Disallowed(url);
    const turn = Math.max(this.nextTurn.get(url.origin) ?? 0, Date.now());
    this.nextTurn.set(url.origin, turn + Math.min(rules.getCrawlDelay(agent) ?? 0, longestDelaySeconds) * 1_000);
    if (turn > Date.now()) await pause(turn - Date.now(), undefined, { signal: this.signal });
  };

  async sitemapsOf(url: URL): Promise<string[]> {
    return (await this.rulesOf(url)).getSitemaps();
  }

  private rulesOf({ origin }: URL): Promise<Rules> {
    const rules = this.rules.get(origin) ?? this.load(`${origin}/robots.txt`);
    this.rules.set(origin, rules);
    return rules;
  }

  /** A site without the file allows everything. One that cannot give it just now allows nothing. */
  private async load(address: string): Promise<Rules> {
    try {
      const { bytes } = await this.web.fetchPage(address, this.signal);
      return robotsParser(address, new TextDecoder().decode(bytes.subarray(0, maxBytes)));
    } catch (cause) {
      const error = failureOf(cause, this.signal);
      if (error.code === 'not_found' || error.code === 'invalid_input') return robotsParser(address, '');
      if (error.code === 'forbidden') throw error;
      throw new HoldoverError(error.code, `Cannot read ${address}: ${error.message}`, error.hint);
    }
  }
}
