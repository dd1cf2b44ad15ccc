export type Named<Table> = { [Name in keyof Table]: Table[Name] & { name: Name } };

/** Gives each entry of a table its key as `name`, so that an entry can be passed on alone. */
export function named<Table extends Record<string, object>>(table: Table): Named<Table> {
  return Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, { ...entry, name }])) as Named<Table>;
}
