import type { Source } from '../../../memory/ports/source-reader';

export interface FetchedPage {
  /** Where it was found, after any redirect. */
  url: string;
  bytes: Buffer;
  contentType?: string;
  modified?: string;
}

/** Asked before each request, a redirect's too. It throws to refuse. */
export type RequestCheck = (url: URL) => Promise<void>;

/**
 * Rejects with `forbidden` for a private address, `not_found` for a page that is not there, `unavailable` for what
 * may pass, and `invalid_input` for any other refusal.
 */
export type FetchPage = (url: string, signal: AbortSignal, admit?: RequestCheck) => Promise<FetchedPage>;

export interface SearchResults {
  hits: { url: string; title: string }[];
  /** What went wrong on the way, if the search went on all the same. */
  notice?: string;
}

export interface SearchService {
  name: 'searxng' | 'brave';
  /** Pages count from 1. */
  search(query: string, page: number, signal: AbortSignal): Promise<SearchResults>;
}

export interface VideoTranscript {
  source: Source;
  language: string;
  generated: boolean;
}

/** What the rules in this folder need of the world outside. */
export interface Web {
  fetchPage: FetchPage;
  transcript(videoId: string, language: string | undefined, signal: AbortSignal): Promise<VideoTranscript>;
}

/** Long work that tells how far it is, and can go on from what it last saved. */
export interface ResumableJob<State> {
  signal: AbortSignal;
  state: State | null;
  progress(message: string, done?: number, total?: number): Promise<void>;
  save(state: State): Promise<void>;
}
