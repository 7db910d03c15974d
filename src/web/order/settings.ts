import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { type ChosenColumns, choicesFor, columnSettings } from '../files/column-picker.tsx';
import type { Option } from '../form/controls.tsx';
import { type Draft, defaultSettings, flatten } from '../form/draft.ts';
import { readNumber } from '../form/numbers.ts';
import { leavesOf } from '../form/schema.ts';
import { PART_NAMES, type Part } from './parts.ts';

/** What the user has said about the shop. */
export interface Settings {
  readonly today: string;
  readonly columns: Partial<Record<Part, ChosenColumns>>;
  readonly defaults: Draft;
  readonly daySoldShare?: string;
  readonly closedDates?: string;
  readonly dates?: string;
  readonly period?: string;
  readonly forecastPeriod?: string;
  readonly location?: string;
  readonly decimal?: string;
  readonly percent?: string;
  readonly sheet?: string;
}

/** No share is above 1, so a bare 30 is 30%. */
function shareIn(typed: string): number | string {
  const share = readNumber(typed, 'fraction');
  return share !== undefined && share > 1 && share <= 100 && !typed.includes('%') ? share / 100 : (share ?? typed);
}

export function queryOf({ columns, defaults, daySoldShare = '', ...plain }: Settings, schema: SchemaNode): string {
  return new URLSearchParams([
    ...flatten({ ...plain, daySoldShare: shareIn(daySoldShare), detail: true }),
    ...PART_NAMES.flatMap((part) => columnSettings(columns[part] ?? {}, `${part}.`)),
    ...defaultSettings(schema, defaults),
  ]).toString();
}

/** Without the choices of columns that a mended file no longer has. Nothing if there are none. */
export function withoutLostColumns(settings: Settings, errors: readonly FieldError[]): Settings | undefined {
  const isLost = ({ column }: ChosenColumns[string]): boolean =>
    errors.some(({ message }) => message.includes(`${JSON.stringify(column)}, which is not a column`));
  const tables = Object.entries(settings.columns);
  if (!tables.some(([, chosen]) => Object.values(chosen).some(isLost))) return undefined;
  const kept = tables.map(([part, chosen]) => [
    part,
    Object.fromEntries(Object.entries(chosen).filter(([, choice]) => !isLost(choice))),
  ]);
  return { ...settings, columns: Object.fromEntries(kept) };
}

/** The fields of a shop's tables that are no parameters of the model. */
const TITLES = {
  id: 'Item id',
  name: 'Name',
  supplier: 'Supplier',
  supplierCode: "Supplier's item code",
  unit: 'Unit',
  loadPerUnit: 'Load per unit',
  onHand: 'On hand',
  onOrder: 'On order',
  expiresOn: 'Expiry date',
  receivedOn: 'Date received',
  arrivesOn: 'Due date',
  backorders: 'Backorders',
  fixedQuantity: 'Fixed quantity',
  isBlocked: 'Blocked or discontinued',
  quantity: 'Quantity',
  received: 'Quantity received',
  countedOn: 'Date of the count',
  conversionFactor: 'Conversion factor',
  status: 'Status',
  date: 'Date',
  soldOut: 'Sold out',
  location: 'Location',
  deliveryCost: 'Delivery cost',
  freeDeliveryFrom: 'Free delivery from',
  minOrderValue: 'Minimum order value',
  maxOrderValue: 'Maximum order value',
  maxLoad: 'Maximum load',
  closedDates: 'Closed dates',
  orderWeekOf: 'An ordering week',
  openOrders: 'Open orders',
  daySoldShare: 'Sold before the count',
};

const OWN_FIELDS: Readonly<Record<Part, readonly (keyof typeof TITLES)[]>> = {
  items: [
    'id',
    'name',
    'supplier',
    'supplierCode',
    'unit',
    'onHand',
    'expiresOn',
    'receivedOn',
    'onOrder',
    'arrivesOn',
    'backorders',
    'fixedQuantity',
    'isBlocked',
    'loadPerUnit',
  ],
  stock: ['id', 'quantity', 'expiresOn', 'receivedOn', 'countedOn', 'unit', 'conversionFactor', 'status', 'location'],
  openOrders: ['id', 'quantity', 'arrivesOn', 'received', 'unit', 'conversionFactor', 'status', 'location'],
  sales: ['id', 'date', 'quantity', 'soldOut', 'location'],
  forecast: ['id', 'date', 'quantity'],
  suppliers: [
    'id',
    'deliveryCost',
    'freeDeliveryFrom',
    'minOrderValue',
    'maxOrderValue',
    'maxLoad',
    'closedDates',
    'orderWeekOf',
  ],
};

const ITEMS_ONLY = ['unitCost', 'minOrderQuantity', 'maxOrderQuantity'];

/** What a column of this table may be read as. */
export function fieldsIn(part: Part, schema: SchemaNode): Option[] {
  const own = OWN_FIELDS[part].map(
    (key): Option => [key, part === 'suppliers' && key === 'id' ? 'Supplier' : TITLES[key]],
  );
  const parameters = leavesOf(schema).filter(
    ({ path }) => part === 'items' || (part === 'suppliers' && !ITEMS_ONLY.includes(path)),
  );
  return [...own, ...parameters.flatMap(choicesFor)];
}

/** Gives a title to every field that a message about a shop may name. */
export function vocabularyOf({ properties }: SchemaNode): SchemaNode {
  const own = Object.entries(TITLES).map(([key, title]) => [key, { title }]);
  return { properties: { ...properties, ...Object.fromEntries(own) } };
}
