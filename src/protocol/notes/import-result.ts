import type { ImportResult, Remark } from './import';

const originsNamed = 5;

export function emptyImportResult(): ImportResult {
  return { added: 0, updated: 0, unchanged: 0, pending: 0, skipped: [], warnings: [] };
}

export function addImportResult(total: ImportResult, part: ImportResult): void {
  for (const count of ['added', 'updated', 'unchanged', 'pending'] as const) total[count] += part[count];
  total.skipped.push(...part.skipped);
  total.warnings.push(...part.warnings);
}

/** One line for each reason. */
export function remarksAsText(label: string, list: Remark[]): string[] {
  return [...new Set(list.map(({ reason }) => reason))].map((reason) => {
    const origins = list.filter((remark) => remark.reason === reason).map(({ origin }) => origin);
    const more = origins.length > originsNamed ? ` and ${origins.length - originsNamed} more` : '';
    return `${label} ${origins.slice(0, originsNamed).join(', ')}${more}: ${reason}`;
  });
}

export function importAsText({ added, updated, unchanged, pending, skipped, warnings }: ImportResult): string {
  const counts = `${added} added, ${updated} updated, ${unchanged} unchanged, ${skipped.length} skipped`;
  return [
    counts + (pending ? `, ${pending} waiting for review` : ''),
    ...remarksAsText('Skipped', skipped),
    ...remarksAsText('Check', warnings),
  ].join('\n');
}
