import { clip } from '../../../memory/text/clip';
import { HoldoverError } from '../../../protocol/api/errors';
import { videoIdOf, watchUrl } from '../protocol/video-id';

export interface Address {
  /** What is fetched, and stored as the origin. */
  url: string;
  hadCredentials: boolean;
}

const tracking = /^(utm_\w+|fbclid|gclid|msclkid|mc_[ce]id)=/i;
const credentialName =
  /^((access|auth|id|private|refresh|session)?[_-]?token|api[_-]?key|pass(word|wd)|(client_)?secret|sig(nature)?|jwt|x-(amz|goog)-[\w-]+)=/i;
/** A short `key` names a thing, such as a wiki's space. The redactor has been over a request before it gets here. */
const credentialValue = /^(key|auth)=.{20}|(\[|%5B)REDACTED/i;

const isCredential = (field: string): boolean => credentialName.test(field) || credentialValue.test(field);

/** The one way to write a page's address: without credentials, trackers or a fragment. Undefined if it is none. */
export function tidyAddress(written: string, base?: string): Address | undefined {
  if (!URL.canParse(written, base)) return undefined;
  const url = new URL(written, base);
  if (!/^https?:$/.test(url.protocol)) return undefined;
  const fields = url.search.slice(1).split('&');
  const hadCredentials = Boolean(url.username || url.password) || fields.some(isCredential);
  const kept = fields.filter((field) => field && !isCredential(field) && !tracking.test(field));
  Object.assign(url, { username: '', password: '', hash: '', search: kept.length ? `?${kept.join('&')}` : '' });
  const videoId = videoIdOf(url.href);
  return { url: videoId ? watchUrl(videoId) : url.href, hadCredentials };
}

/** An address as a person gave it, who may leave out the scheme as in a browser. */
export function requireAddress(given: string): Address {
  const written = given.trim().replace(/^<(.*)>$/, '$1');
  const isLocal = /^(localhost|127(\.\d+){3})(:\d+)?([/?#]|$)/i.test(written);
  const isBare = isLocal || /^[\p{L}\d-]+(\.[\p{L}\d-]+)+(:\d+)?([/?#]|$)/u.test(written);
  const address = tidyAddress(isBare ? `${isLocal ? 'http' : 'https'}://${written}` : written);
  if (address) return address;
  const shown = clip(written.replace(/[^/]*@|\?.*/g, ''), 100);
  throw new HoldoverError('invalid_input', `"${shown}" is not a web address.`, 'It starts with http:// or https://.');
}

export const credentialsLeftOut = 'The credentials in its address were neither sent nor stored.';

/** Equal for the addresses under which a site serves one page: `/a`, `/a/`, `/a.md` and `/a/index.html`. */
export function pageKey(address: string): string {
  const { host, pathname, search } = new URL(address);
  const path = pathname.replace(/(\.html?)?(\.mdx?)?$/i, '').replace(/\/(index)?$/i, '');
  return host.replace(/^www\./, '') + path + search;
}

/** Whether `address` is on the host of `site`, or on a subdomain of it. */
export function isOnSite(address: string, site: string): boolean {
  const [host, siteHost] = [new URL(address).host, new URL(site).host.replace(/^www\./, '')];
  return host === siteHost || host.endsWith(`.${siteHost}`);
}
