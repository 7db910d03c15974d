export const MEDIA_TYPES = {
  json: 'application/json',
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  ndjson: 'application/x-ndjson',
} as const;

export type Format = keyof typeof MEDIA_TYPES;

/** Workbooks that are read and never written. The answer to one is XLSX. */
export const OTHER_WORKBOOK_TYPES = {
  xls: 'application/vnd.ms-excel',
  ods: 'application/vnd.oasis.opendocument.spreadsheet',
} as const;

/** It too is only read, and the answer to it is CSV. */
export const PARQUET_TYPE = 'application/vnd.apache.parquet';

export const FORMAT_OF: ReadonlyMap<string, Format> = new Map([
  ...(Object.keys(MEDIA_TYPES) as Format[]).map((format) => [MEDIA_TYPES[format], format] as const),
  ['text/tab-separated-values', 'csv'],
  // Windows gives this type to CSV files too. A table's first bytes say what it really is.
  [OTHER_WORKBOOK_TYPES.xls, 'csv'],
  [OTHER_WORKBOOK_TYPES.ods, 'xlsx'],
  [PARQUET_TYPE, 'csv'],
]);
