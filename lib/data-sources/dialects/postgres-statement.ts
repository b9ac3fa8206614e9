import type pg from 'pg';
import type { ColumnType, Listener, Row, Value } from './types';

const TYPES: Record<number, ColumnType | undefined> = {
  16: 'boolean',
  17: 'binary',
  20: 'integer',
  21: 'integer',
  23: 'integer',
  26: 'integer',
  114: 'json',
  700: 'float',
  701: 'float',
  1082: 'date',
  1083: 'time',
  1114: 'timestamp',
  1184: 'timestamptz',
  1700: 'decimal',
  3802: 'json',
};

/** The driver's side of the wire protocol, which its published types leave out. */
interface Wire {
  stream: { cork(): void; uncork(): void };
  parse(message: { text: string; types: number[] }): void;
  bind(message: { values: Value[] }): void;
  describe(message: { type: 'P' }): void;
  execute(message: object): void;
  sync(): void;
  sendCopyFail(reason: string): void;
}

export interface Statement {
  text: string;
  /** For each parameter, its type's number, or 0 for the server to choose. */
  types?: number[];
  /** Without these, the statement is only parsed. */
  values?: Value[];
  listener?: Listener;
}

/** Always by the extended protocol, in which the server itself refuses a second statement. Values stay text. */
export function submit(
  client: pg.Client,
  { text, types = [], values, listener }: Statement,
): Promise<number> {
  return new Promise((resolve, reject) => {
    let changed = 0;
    let booleans: number[] = [];
    const ignore = (): void => undefined;
    const handlers = {
      submit(connection: pg.Connection): void {
        const wire = connection as unknown as Wire;
        wire.stream.cork();
        wire.parse({ text, types });
        if (values) {
          wire.bind({ values });
          wire.describe({ type: 'P' });
          wire.execute({});
        }
        wire.sync();
        wire.stream.uncork();
      },
      handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
        const columns = fields.map(({ name, dataTypeID }) => ({ name, type: TYPES[dataTypeID] ?? 'text' }));
        booleans = columns.flatMap(({ type }, index) => (type === 'boolean' ? index : []));
        listener?.columns(columns);
      },
      handleDataRow({ fields }: { fields: Row }): void {
        for (const index of booleans) fields[index] &&= String(fields[index] === 't');
        listener?.row(fields);
      },
      handleCommandComplete(message: { text: string }): void {
        changed = Number(/\d+$/.exec(message.text)?.[0] ?? 0);
      },
      handleCopyInResponse(wire: Wire): void {
        wire.sendCopyFail('Tocsin has no data to send to COPY');
        wire.sync();
      },
      handleCopyData: ignore,
      handleEmptyQuery: ignore,
      handleError: reject,
      handleReadyForQuery: () => resolve(changed),
    };
    client.query(handlers);
  });
}
