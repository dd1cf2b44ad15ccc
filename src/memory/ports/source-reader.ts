import type { Remark } from '../../protocol/notes/import';
import type { SourceFile } from './anchor-records';

export interface SourceText {
  origin: string;
  title: string;
  content: string;
  category: string;
  date: string;
}

/** A file as a reader understood it. */
export interface Source extends SourceText {
  /** Where it lies on this machine, if the note is to follow it. */
  file?: SourceFile;
  /** The kinds of secret that were already taken out of it. */
  redacted?: string[];
}

export interface FileToRead {
  /** A path or a URL. */
  origin: string;
  bytes: Buffer;
  /** The date to use if the file states none. */
  modified: string;
  encoding?: string | null;
  /** The HTTP header that came with it, with its charset. */
  contentType?: string;
}

export interface Link {
  url: string;
  /** What the site says about the page, if anything. */
  label: string;
}

export interface Reading {
  sources: Source[];
  skipped: Remark[];
  warnings: Remark[];
  /** By origin: every absolute link of an HTML page, its menus included, even if it was skipped for having no text. */
  links: Map<string, Link[]>;
}

/** A file that cannot be read is listed, and the rest go on. It rejects only when the signal aborts. */
export type ReadSources = (files: FileToRead[], signal?: AbortSignal) => Promise<Reading>;
