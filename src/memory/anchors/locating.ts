import { hash } from 'node:crypto';
import { limits } from '../../protocol/api/limits';
import { type Fingerprint, type Location, locate } from './fingerprint';

const maxRemembered = 20_000;

/** Every question and every save checks anchors again, nearly always in files that have not changed. */
const remembered = new Map<string, Location>();

export function locateOnce(fingerprint: Fingerprint, text: string, path: string): Location {
  if (text.length > limits.anchoredFile) return { status: 'gone' };
  const key = hash('sha1', `${path}\0${JSON.stringify(fingerprint)}\0${text}`, 'base64');
  const location = remembered.get(key) ?? locate(fingerprint, text, path);
  if (remembered.size >= maxRemembered) remembered.clear();
  remembered.set(key, location);
  return location;
}
