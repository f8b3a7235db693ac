import { withCommas } from '../counts.js';

const MIB = 1024 * 1024;

/** All India has about 9,000 stations, 20,000 gates and 100,000 operating staff. */
export const ROW_LIMITS = { stations: 50_000, sections: 50_000, gates: 100_000, staff: 300_000 };

export const FILE_LIMITS = {
  bytes: 32 * MIB,
  unpackedBytes: 128 * MIB,
  /** A spreadsheet's own limit, for a file that trails empty rows. */
  lines: 1_048_576,
  cells: 5_000_000,
  worksheets: 100,
  parts: 2000,
  rowsAboveHeader: 100,
};

export const inMebibytes = (bytes: number): string => `${bytes / MIB} MiB`;

export const tooMany = (things: string, limit: number): string =>
  `has more than ${withCommas(limit)} ${things}, which is the limit`;
