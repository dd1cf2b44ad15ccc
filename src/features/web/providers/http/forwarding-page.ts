import { decodeEntities } from '../../memory/entities';

// A page with more to it than this is worth reading, wherever it leads afterwards.
const maxBytes = 10_000;
const maxText = 500;
const maxDelaySeconds = 10;

function attribute(tag: string, name: string): string {
  const [, ...values] = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag) ?? [];
  return decodeEntities(values.join(''));
}

/** Where a page leads that only forwards. Static hosts cannot redirect, so their sites use `<meta http-equiv>`. */
export function forwardingAddress(bytes: Buffer, from: URL): string | undefined {
  if (bytes.length > maxBytes) return undefined;
  const html = bytes.toString().replace(/<!--[\s\S]*?-->|<(script|style)\b[\s\S]*?<\/\1>/gi, '');
  if (html.replace(/<[^<>]*>|\s/g, '').length > maxText) return undefined;
  const tag = html.match(/<meta\s[^<>]*>/gi)?.find((meta) => /^refresh$/i.test(attribute(meta, 'http-equiv')));
  const content = attribute(tag ?? '', 'content').trim();
  const [, delay, , target] = /^([\d.]+)[\s;,]+(?:url\s*=\s*)?(['"]?)(.*?)\2$/i.exec(content) ?? [];
  if (!target || Number(delay) > maxDelaySeconds || !URL.canParse(target, from.href)) return undefined;
  const isReload = new URL(target, from).href.split('#')[0] === from.href.split('#')[0];
  return isReload ? undefined : target;
}
