import { z } from 'zod';
import { defaults, limits } from './limits';

/** Text that every supported database stores unchanged. */
export function text(max: number): z.ZodString {
  return z
    .string()
    .max(max, { error: `is over the limit of ${max.toLocaleString('en')} characters`, abort: true })
    .refine((value) => !value.includes('\0') && value.isWellFormed(), 'holds a NUL or a broken Unicode character');
}

export function filled(max: number): z.ZodString {
  return text(max).refine((value) => /\S/.test(value), 'must not be empty');
}

export const id = filled(200);
export const title = filled(limits.title);
export const category = filled(limits.label);

/** A time without a zone is read as UTC, so that it means the same on every machine. */
export const time = z
  .union([z.iso.date(), z.iso.datetime({ offset: true, local: true })], {
    error: 'must be an ISO 8601 date or time, such as 2026-03-14',
  })
  .transform((value) => new Date(/T[\d:.]+$/.test(value) ? `${value}Z` : value).toISOString());

export const lines = z.array(z.int()).length(2) as unknown as z.ZodType<[number, number]>;
export const byId = z.object({ id });
export const deleted = z.object({ id: z.string(), deleted: z.literal(true) });

export const paging = {
  limit: z.int().min(1).max(limits.page).default(defaults.page),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'is not a cursor from an earlier page')
    .optional(),
};

export interface Page<T> {
  items: T[];
  next_cursor: string | null;
}

export function pageOf<T>(item: z.ZodType<T>): z.ZodType<Page<T>> {
  return z.object({ items: z.array(item), next_cursor: z.string().nullable() });
}

export type Deleted = z.infer<typeof deleted>;

/** A choice among names that depend on the features in the build. */
export const oneOf = (names: string[]): z.ZodType<string, string> => z.enum(names);
