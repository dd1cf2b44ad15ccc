import type { Link } from '../../memory/ports/source-reader';
import type { ErrorBody } from '../../protocol/api/errors';

export interface Task {
  format: 'pdf' | 'word' | 'html';
  origin: string;
  bytes: Buffer;
  /** The encoding that the user stated. */
  encoding?: string;
  contentType?: string;
}

/** A document as Markdown. */
export interface Converted {
  text: string;
  title?: string;
  /** As ISO 8601. */
  date?: string;
  warnings: string[];
  links?: Link[];
}

export type Reply = Converted | ErrorBody;
