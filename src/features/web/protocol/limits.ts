export const webLimits = {
  urlsPerRequest: 200,
  /** The most pages that one research reads, and lists. */
  pages: 300,
  videos: 50,
} as const;

export const webDefaults = {
  pages: { fast: 12, deep: 60 },
  findings: 10,
  videos: 10,
} as const;
