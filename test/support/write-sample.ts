import { createWriteStream } from 'node:fs';
import { workbookOf } from '../../src/tables/output/xlsx.ts';
import { SAMPLE_SHOP } from './sample-shop.ts';

const asCell = (value) =>
  /^\d{4}-\d\d-\d\d$/.test(value)
    ? { format: 'date', value: Date.parse(value) / 86_400_000 + 25_569, text: value }
    : value;
const sheets = Object.entries(SAMPLE_SHOP).map(([name, rows]) => ({ name, rows: rows.map((row) => row.map(asCell)) }));
workbookOf(sheets).pipe(createWriteStream(new URL('../../docs/shop.xlsx', import.meta.url)));
