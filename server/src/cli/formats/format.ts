// What an output format of `check` is given. Each file's part is written at once, so memory stays that of one file.
import type { Lines } from '../../json/lines';
import type { RuleCode, Severity } from '../../model/ruleCodes';
import type { RunCoverage } from '../coverage';

/** The keys and their order are those of the JSON output. Lines and columns count from 1. */
export interface Row {
  readonly file: string;
  readonly pointer: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly code: RuleCode;
  readonly severity: Severity;
  readonly message: string;
  readonly fixes: readonly string[];
}

export interface Totals {
  files: number;
  fixable: number;
  fixed: number;
  failures: number;
  readonly bySeverity: Record<Severity, number>;
}

export interface Format {
  /** A code host reads it, and takes paths from the top of the repository. */
  readonly isForRepository?: boolean;
  readonly opening: string;
  row(row: Row, isFirst: boolean, lines: Lines): string;
  closing(totals: Totals, coverage: RunCoverage): string;
}
