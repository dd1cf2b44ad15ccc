import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';

const quote = 0x22;
const [backslash, comma, openArray, closeArray, openObject, closeObject] = Buffer.from('\\,[]{}');

function endOfString(json: Buffer, start: number): number {
  for (let end = json.indexOf(quote, start + 1); end >= 0; end = json.indexOf(quote, end + 1)) {
    let escapes = 0;
    while (json[end - escapes - 1] === backslash) escapes++;
    if (escapes % 2 === 0) return end;
  }
  return json.length;
}

/** Refuses JSON that is nested too deeply or has too many values, before parsing and checking it cost far more. */
export function checkJsonSize(json: Buffer): void {
  let depth = 0;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at];
    if (byte === quote) at = endOfString(json, at);
    else if (byte === closeArray || byte === closeObject) depth--;
    else if (byte === comma || byte === openArray || byte === openObject) {
      if (byte !== comma && ++depth > limits.nesting)
        throw new HoldoverError('too_large', `The request is nested deeper than the limit of ${limits.nesting}.`);
      if (++values > limits.values) {
        const message = `The request is over the limit of ${limits.values.toLocaleString('en')} values.`;
        throw new HoldoverError('too_large', message, 'Send it in parts.');
      }
    }
  }
}
