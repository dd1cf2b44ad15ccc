/** Input past these is refused at once. Text is counted in characters, files and requests in bytes. */
export const limits = {
  question: 40_000,
  title: 500,
  label: 100,
  origin: 4_000,
  reason: 2_000,
  checkpoint: 100_000,
  note: 10_000_000,
  fileBytes: 10_000_000,
  /** A PDF, Word or HTML file. */
  documentBytes: 100_000_000,
  /** Room for the largest document in base64. */
  requestBytes: 140_000_000,
  filesPerRequest: 1_000,
  /** Of a request's JSON. */
  nesting: 64,
  values: 1_000_000,
  /** Reading code as tokens takes about 0.15 seconds a megabyte, during which the backend answers nobody. */
  anchoredFile: 2_000_000,
  budget: 200_000,
  page: 1_000,
  followUps: 10,
} as const;

export const defaults = { budget: 2_000, searchLimit: 10, page: 100, followUps: 3, requestsPerMinute: 6_000 } as const;
