/** The time so many days before an ISO 8601 time. Such times compare as text. */
export function daysBefore(time: string, days: number): string {
  return new Date(Date.parse(time) - days * 86_400_000).toISOString();
}

/** FAT keeps a file's time to two seconds, and even ext4 only to a few milliseconds. */
const fileClockMs = 3_000;

/** Whether a file is so new that another write could leave its time as it is. */
export const isJustWritten = (modifiedMs: number): boolean => Math.abs(Date.now() - modifiedMs) < fileClockMs;
