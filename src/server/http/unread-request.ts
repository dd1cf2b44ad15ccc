import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';

/** Closing while the client still sends would reset the connection before it has read the reply. */
const lingerMs = 2_000;

function errorFor(code: string): HoldoverError {
  if (code !== 'HPE_HEADER_OVERFLOW') return new HoldoverError('invalid_input', 'The request is not valid HTTP.');
  const hint = `A query may have ${limits.question.toLocaleString('en')} characters.`;
  return new HoldoverError('too_large', 'The URL and headers are too long.', hint);
}

/** Gives the usual error to a request that Node's parser refused, and that so never reaches a route. */
export function refuseUnread({ code = '' }: NodeJS.ErrnoException, socket: Duplex): void {
  if (!code.startsWith('HPE_') || code === 'HPE_INVALID_EOF_STATE') return void socket.destroy();
  if (!socket.writable) return;
  const error = errorFor(code);
  const body = JSON.stringify(error.toBody());
  const head = [
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}`,
    'connection: close',
    'content-type: application/json',
    `content-length: ${Buffer.byteLength(body)}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  setTimeout(() => socket.destroy(), lingerMs).unref();
}
