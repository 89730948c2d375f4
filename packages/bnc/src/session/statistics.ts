import type { PluginStatistics, SeparatorStatistics } from "../result.js";

/** Rows of statistics by plugin name; a row is made on first use. */
export class StatisticsTable<Row extends PluginStatistics> {
  private readonly rows = new Map<string, Row>();
  private readonly emptyRow: Row;

  constructor(emptyRow: Row) {
    this.emptyRow = emptyRow;
  }

  row(name: string): Row {
    let row = this.rows.get(name);
    if (!row) {
      row = { ...this.emptyRow };
      this.rows.set(name, row);
    }
    return row;
  }

  /** Adds the rows of another table, such as a thread's. */
  merge(rows: Readonly<Record<string, PluginStatistics>>): void {
    for (const [name, row] of Object.entries(rows)) {
      for (const counter in row) addTo(this.row(name), counter, row[counter]);
    }
  }

  toRecord(): Record<string, Row> {
    return Object.fromEntries(this.rows);
  }
}

export function addTo(row: PluginStatistics, counter: string, amount: number = 1): void {
  row[counter] = (row[counter] ?? 0) + amount;
}

/** Everything a solve counts. */
export class Statistics {
  nodes = 0;
  subtreeNodes = 0;
  lpIterations = 0;
  readonly cuts = new StatisticsTable<SeparatorStatistics>({
    calls: 0,
    found: 0,
    applied: 0,
    seconds: 0,
  });
  readonly heuristics = new StatisticsTable<PluginStatistics>({ calls: 0, found: 0, seconds: 0 });
  readonly search = new StatisticsTable<PluginStatistics>({ calls: 0, found: 0, seconds: 0 });
}
