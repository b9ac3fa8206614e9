/** A table's columns by property name, each with its SQL type. */
export type ColumnTypes<Row> = { [Property in keyof Row]-?: string };

export interface RowSet {
  /** Reads the rows from a JSON parameter: `json_to_recordset($1) AS r(...)`. */
  from(parameter: string): string;
  insert(parameter: string): string;
  /** Inserts, or where the id exists updates. */
  upsert(parameter: string): string;
  /** For an UPDATE that sets every column from `from`. */
  assignments: string;
  /** The columns of `alias` under their property names. */
  select(alias: string): string;
}

function columnOf(property: string): string {
  return property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** Builds the SQL that moves many typed rows in one statement, so that each column is listed once. */
export function rowSet<Row>(table: string, types: ColumnTypes<Row>): RowSet {
  const entries = Object.entries<string>(types);
  const list = (show: (property: string, type: string) => string): string =>
    entries.map(([property, type]) => show(property, type)).join(', ');
  const from = (parameter: string): string =>
    `json_to_recordset(${parameter}::json) AS r(${list((property, type) => `"${property}" ${type}`)})`;
  const insert = (parameter: string): string =>
    `INSERT INTO ${table} (${list(columnOf)}) SELECT * FROM ${from(parameter)}`;
  return {
    from,
    insert,
    upsert: (parameter) =>
      `${insert(parameter)} ON CONFLICT (id) DO UPDATE SET (${list(columnOf)}) = (${list((property) => `excluded.${columnOf(property)}`)})`,
    assignments: list((property) => `${columnOf(property)} = r."${property}"`),
    select: (alias) => list((property) => `${alias}.${columnOf(property)} AS "${property}"`),
  };
}

/** Rows as the JSON parameter that `from` reads. A null and a missing property both become NULL. */
export function rowsParameter(rows: Iterable<object>): string {
  // Formatting a date is slow, and most rows share theirs.
  const times = new Map<number, string>();
  function textOf(date: Date): string {
    const text = times.get(date.getTime()) ?? date.toJSON();
    times.set(date.getTime(), text);
    return text;
  }
  const compact = Array.from(rows, (row) => {
    const columns: Record<string, unknown> = {};
    for (const property in row) {
      const value = (row as Record<string, unknown>)[property];
      if (value != null) columns[property] = value instanceof Date ? textOf(value) : value;
    }
    return columns;
  });
  return JSON.stringify(compact);
}
