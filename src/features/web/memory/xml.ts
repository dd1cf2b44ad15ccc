import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type * as Sax from 'sax';

export interface XmlElement {
  /** In lower case, without its namespace's prefix. */
  name: string;
  prefix: string;
  attributes: Record<string, string>;
  parent: XmlElement | undefined;
  /** Its own and that of the elements inside it. */
  text: string;
}

/** Far deeper than a sitemap or captions go. Each stray closing tag costs the parser a walk over this many. */
const maxDepth = 64;
class TooDeep extends Error {}
/** Some milliseconds of parsing. */
const chunkLength = 50_000;

/** Sites often leave an address's `&` unescaped, and the parser would swallow a `<` that follows `&name`. */
const withEscapedAmpersands = (xml: string): string =>
  xml.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|&(?!#?\w{1,32};)/gs, (found) => (found === '&' ? '&amp;' : found));

/** The elements with this name, in order. Of XML that is damaged or cut short, it gives those that are whole. */
export async function elementsNamed(xml: string, wanted: string): Promise<XmlElement[]> {
  // Loaded here, so that the backend starts without it.
  const parser = (require('sax') as typeof Sax).parser(false, { lowercase: true, position: false });
  const open: XmlElement[] = [];
  const found: XmlElement[] = [];
  let reading: XmlElement | undefined;

  parser.onopentag = ({ name: qualified, attributes }) => {
    if (open.length >= maxDepth) throw new TooDeep();
    const prefix = qualified.slice(0, qualified.indexOf(':') + 1);
    const element = { name: qualified.slice(prefix.length), prefix, attributes, parent: open.at(-1), text: '' };
    open.push(element);
    if (element.name === wanted) reading = element;
  };
  parser.ontext = (text) => {
    if (reading) reading.text += text;
  };
  parser.oncdata = parser.ontext;
  parser.onclosetag = () => {
    if (open.pop() !== reading || !reading) return;
    found.push(reading);
    reading = undefined;
  };

  parser.onerror = () => parser.resume();

  // The parser stops at the end of the first element, which may be a server's warning before the document.
  const text = `<file>${withEscapedAmpersands(xml)}`;
  try {
    for (let at = 0; at < text.length; at += chunkLength) {
      parser.write(text.slice(at, at + chunkLength));
      await yieldToRequests();
    }
  } catch (cause) {
    if (!(cause instanceof TooDeep)) throw cause;
  }
  return found;
}
