import type { Memory } from '../../../memory/memory';
import type { Link, Source } from '../../../memory/ports/source-reader';
import { HoldoverError } from '../../../protocol/api/errors';
import { tidyAddress } from '../../shared/memory/address';
import { videoIdOf } from '../../shared/protocol/video-id';
import type { RequestCheck, Web } from './web';

/** What was found at an address. A page of nothing but links has a `problem` in place of a source. */
export interface ReadPage {
  /** After any redirect. */
  url: string;
  source?: Source;
  problem?: HoldoverError;
  warnings: string[];
  links: Link[];
}

export interface Reader {
  memory: Memory;
  web: Web;
  signal: AbortSignal;
}

/** A page's address, with the language of the captions that are wanted if it is a video. */
export async function readPage(
  { memory, web, signal }: Reader,
  address: string,
  { admit, language }: { admit?: RequestCheck; language?: string } = {},
): Promise<ReadPage> {
  const videoId = videoIdOf(address);
  if (videoId) {
    const { source } = await web.transcript(videoId, language, signal);
    return { url: address, source, warnings: [], links: [] };
  }
  const { url: found, modified = memory.now(), ...body } = await web.fetchPage(address, signal, admit);
  const url = tidyAddress(found)?.url ?? address;
  const { sources, skipped, warnings, links } = await memory.readSources([{ ...body, modified, origin: url }], signal);
  return {
    url,
    source: sources[0],
    problem: skipped[0] && new HoldoverError('invalid_input', skipped[0].reason),
    warnings: warnings.map(({ reason }) => reason),
    links: links.get(url) ?? [],
  };
}

/** Why one page failed, so that the rest can go on. A cancel is thrown on. */
export function failureOf(cause: unknown, signal: AbortSignal): HoldoverError {
  signal.throwIfAborted();
  return HoldoverError.from(cause);
}
