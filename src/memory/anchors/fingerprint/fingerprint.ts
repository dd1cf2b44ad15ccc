/**
 * What is kept of anchored code: counts and hashes of its tokens, once formatting is taken out of them. Stored
 * fingerprints outlive releases, so a change to the tokens or the hashes needs a new version.
 */
export type Fingerprint = FileFingerprint | RangeFingerprint;

export interface FileFingerprint {
  version: 1;
  kind: 'file';
  /** The first 64 bits of the tokens' SHA-256, in hexadecimal. */
  digest: string;
}

export interface RangeFingerprint {
  version: 1;
  kind: 'range';
  /** The first 64 bits of the tokens' SHA-256, in hexadecimal. */
  digest: string;
  /** How many tokens the range has. */
  length: number;
  /** Their 32-bit rolling hash, to search by. The hashes below are of this kind too. */
  hash: number;
  /** The hash of the first two tokens. */
  head: number;
  /** The hashes of the 2, 4, 8 and so on up to 256 tokens on each side. */
  before: number[];
  after: number[];
  /** Runs of three tokens that the file had nowhere else, as an offset into the range and a hash. */
  landmarks: [number, number][];
  /** How many identical ranges the file had, this one included, and how many of them came before it. */
  copies: number;
  rank: number;
  /** The most hashes of `before` and `after` that fitted any other of those copies. */
  rival: number;
  /** How many lines without tokens the range had at its start and at its end. */
  margins: [number, number];
}

/** Where anchored code now stands. Lines are 1-based and inclusive, and null for a whole file. */
export type Location = { status: 'same' | 'changed'; lines: [number, number] | null } | { status: 'gone' };
