import type { Origin } from '../../core/origin.js';
import { jsonObjectOf, type Field, type SourceRecord } from '../records/record.js';
import { LIMITS, type SourceContext } from '../store.js';
import { fieldColumnsOf, keyColumnsOf, type SqlColumn, type SqlLayout } from './sql-layout.js';
import { castToText, quoteName } from './sql.js';

/** The columns that a table's records are read with. */
export interface RecordColumns {
  readonly all: readonly SqlColumn[];
  /** For each column, the SQL that gives its type and its value. */
  readonly cells: readonly string[];
  readonly fields: readonly SqlColumn[];
  /** The id and the parts of the name. */
  readonly own: readonly SqlColumn[];
  readonly details: readonly SqlColumn[];
  /** The names of the columns that belong to a foreign key. */
  readonly keys: ReadonlySet<string>;
}

/** Only the columns that are going to be used are read. */
export function columnsToRead(
  layout: SqlLayout,
  { recordUse: use, options }: SourceContext,
): RecordColumns {
  const { table, details } = layout;
  const columns = use === 'detail' ? details : table.columns;
  const cellOf = ({ name }: SqlColumn): string => {
    const column = quoteName(name);
    const mayBePrinted =
      Boolean(options.detailColumn) && details.some((each) => each.name === name);
    const isCut = use === 'shown' && !mayBePrinted;
    const text = isCut
      ? `substr(${castToText(name)}, 1, ${LIMITS.valueLength + 1})`
      : castToText(name);
    // A real number is cast with 15 digits, and quoted with as many as it needs.
    return `typeof(${column}) || ' ' || ifnull(${text}, '') || iif(typeof(${column}) = 'real', ' ' || quote(${column}), '')`;
  };
  const beside = new Set(fieldColumnsOf(layout).map(({ name }) => name));
  const keys = keyColumnsOf(table);
  return {
    all: columns,
    cells: columns.map(cellOf),
    // An id or a name that is a foreign key is a link too.
    fields: columns.filter(({ name }) => beside.has(name) || keys.has(name)),
    own: columns.filter(({ name }) => !beside.has(name)),
    details,
    keys,
  };
}

/** A row of a table. Each of its cells is a type, a space and a value, as `columnsToRead` has them. */
export class SqlRecord implements SourceRecord {
  constructor(
    private readonly columns: RecordColumns,
    private readonly cells: readonly string[],
    readonly origin: Origin,
  ) {}

  toJson(): string {
    return jsonObjectOf(this.columns.all.map(({ name }, at) => [name, jsonOf(this.cells[at])]));
  }

  fields(): Field[] {
    return this.columns.fields.map((column) => this.fieldOf(column));
  }

  ownFields(): Field[] {
    return this.columns.own.map((column) => this.fieldOf(column));
  }

  get keyColumns(): ReadonlySet<string> {
    return this.columns.keys;
  }

  details(): Field[] {
    return this.columns.details.map((column) => this.fieldOf(column));
  }

  private fieldOf({ name }: SqlColumn): Field {
    const cell = this.cells[this.columns.all.findIndex((column) => column.name === name)];
    const [type, value] = split(cell);
    return [name, type === 'real' ? split(value)[0] : value];
  }
}

function split(text: string): [first: string, rest: string] {
  const space = text.indexOf(' ');
  return [text.slice(0, space), text.slice(space + 1)];
}

function jsonOf(cell: string): string {
  const [type, value] = split(cell);
  if (type === 'null') return 'null';
  if (type === 'integer') return value;
  if (type !== 'real') return JSON.stringify(value);
  const [cast, exact] = split(value);
  // JSON has no infinity. SQLite writes it as a number that is too large, too.
  if (cast.endsWith('Inf')) return cast.replace('Inf', '9e999');
  return Number(cast) === Number(exact) ? cast : String(Number(exact));
}
