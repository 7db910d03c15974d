export const FILE_TYPES = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};
export type FileType = keyof typeof FILE_TYPES;

/** Every workbook counts as XLSX, and Parquet as CSV: the service tells them apart by their content. */
export const typeOf = ({ name }: { name: string }): FileType =>
  /\.(?:xlsx|xls|ods)(?:\.gz)?$/i.test(name) ? 'xlsx' : 'csv';

/** Many an `.xls` file is really text, which its own type allows for. */
export const mediaTypeOf = (file: { name: string }): string =>
  /\.xls$/i.test(file.name) ? 'application/vnd.ms-excel' : FILE_TYPES[typeOf(file)];
