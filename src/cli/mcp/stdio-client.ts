import { createInterface } from 'node:readline';

export type Id = string | number;

export interface Message {
  id?: Id | null;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: { code: number; message: string };
}

export const errorCodes = { parse: -32700, invalidRequest: -32600, internal: -32603 };

/**
 * The client at the other end of stdio: JSON-RPC, one message on each line. The backend checks every message with the
 * MCP library. Loading that here as well would take longer than the first answer does.
 */
export class StdioClient {
  private readonly awaited = new Map<Id, (reply?: Message) => void>();
  private lastId = 0;

  send(message: Message): void {
    process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  }

  /** The result, or undefined if the client refuses or stays silent. */
  request(method: string, timeoutMs: number): Promise<unknown> {
    const id = `holdover-${++this.lastId}`;
    return new Promise((resolve) => {
      const finish = (reply?: Message): void => {
        clearTimeout(timer);
        this.awaited.delete(id);
        resolve(reply?.result);
      };
      const timer = setTimeout(finish, timeoutMs);
      this.awaited.set(id, finish);
      this.send({ id, method });
    });
  }

  listen(receive: (message: Message) => void): void {
    createInterface({ input: process.stdin }).on('line', (line) => {
      for (const message of this.parse(line.trim())) {
        if (typeof message?.method === 'string') receive(message);
        else if (message?.result !== undefined || message?.error) this.awaited.get(message.id ?? '')?.(message);
        else this.refuse(errorCodes.invalidRequest, 'This is not a JSON-RPC message.', message?.id);
      }
    });
  }

  private parse(line: string): (Message | null)[] {
    try {
      return line ? [JSON.parse(line)].flat() : [];
    } catch (cause) {
      this.refuse(errorCodes.parse, `The line is not JSON: ${(cause as Error).message}.`);
      return [];
    }
  }

  private refuse(code: number, message: string, id: Id | null = null): void {
    this.send({ id, error: { code, message } });
  }
}
