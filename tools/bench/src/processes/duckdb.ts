/** Runs SQL in DuckDB, and prints the first column. */
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();
for (const [value] of (await connection.runAndReadAll(process.argv[2])).getRowsJson()) console.log(value);
