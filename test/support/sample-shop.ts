import { dateAt, madeUpSales, TODAY, weekdayAt } from './sales.ts';
import { recordTables, sampleRecords } from './sample-records.ts';

/* A small made-up grocer on the morning of 2027-01-04. `npm run sample` writes it to docs/shop.xlsx. */

/** Sundays are closed. */
const WEEK = [0.95, 0.9, 0.95, 1.1, 1.4, 1.7, 0];

/** After the item's own columns: its sales a day, and any count of this morning as [quantity, days to its last selling day]. */
export const ITEMS = [
  [
    'MILK',
    'Whole milk 1 l',
    'Hill Dairy',
    'D-101',
    'bottle',
    0.82,
    1.35,
    8,
    12,
    0.4,
    24,
    [
      [41, 1],
      [24, 5],
    ],
  ],
  ['YOGHURT', 'Greek yoghurt 500 g', 'Hill Dairy', 'D-214', 'pot', 1.2, 2.1, 18, 6, 0.3, 8, [[9, 6]]],
  [
    'CREAM',
    'Double cream 300 ml',
    'Hill Dairy',
    'D-230',
    'pot',
    1.05,
    1.85,
    9,
    6,
    0.4,
    3.5,
    [
      [2, 0],
      [4, 4],
    ],
  ],
  ['BUTTER', 'Butter 250 g', 'Hill Dairy', 'D-305', 'block', 1.7, 2.6, 50, 10, 0, 5, [[16, 33]]],
  ['CHEDDAR', 'Mature cheddar 400 g', 'Hill Dairy', 'D-412', 'pack', 3.1, 4.9, 70, 8, 0, 3, [[14, 48]]],
  ['SOURDOUGH', 'Sourdough loaf', 'Mill Bakery', 'B7', 'loaf', 1.9, 3.9, 2, 1, 0.7, 14, [[5, 0]]],
  ['CROISSANT', 'Croissant', 'Mill Bakery', 'B12', 'piece', 0.45, 1.3, 1, 6, 0, 30, [[0]]],
  ['STRAWBERRY', 'Strawberries 400 g', 'Green Farm', '5520', 'punnet', 1.9, 3.4, 4, 8, 0.6, 7, []],
  ['SALAD', 'Mixed salad 150 g', 'Green Farm', '6104', 'bag', 0.75, 1.6, 5, 10, 0.6, 11, []],
  ['APPLE', 'Apples, bag of 6', 'Green Farm', '4001', 'bag', 1.15, 2, 21, 12, 0.2, 9, []],
  ['OIL', 'Olive oil 750 ml', 'Pantry Wholesale', 'PW-8841', 'bottle', 5.6, 8.5, 540, 6, 0, 1.4, [[31, 420]]],
  ['PASTA', 'Penne 500 g', 'Pantry Wholesale', 'PW-2210', 'pack', 0.6, 1.15, 720, 12, 0, 6, [[130, 610]]],
];

const DAYS = 371;
export const CLOSED = ['2026-01-01', '2026-04-05', '2026-12-25', '2026-12-26', '2027-01-01'];
/** The last shopping days before Easter and Christmas, and what sells most on them. */
const FEASTS = { '2026-04-02': 1.3, '2026-04-04': 1.4, '2026-12-22': 1.3, '2026-12-23': 1.6, '2026-12-24': 1.7 };
const FESTIVE = ['CREAM', 'BUTTER', 'CHEDDAR'];
/** By how much July sells more than the mean. */
const SUMMER = { STRAWBERRY: 0.45, SALAD: 0.25, APPLE: -0.15 };
/** Its price and its lift, on a Monday to Saturday every so many weeks, of which one starts so many weeks from today. */
const OFFERS = {
  YOGHURT: [1.59, 2, 7, 1],
  STRAWBERRY: [2.5, 1.9, 6, -2],
  CHEDDAR: [3.9, 2.2, 9, -4],
  PASTA: [0.85, 2.5, 8, -3],
};

const isOnOffer = (id, offset) => id in OFFERS && (Math.floor(offset / 7) - OFFERS[id][3]) % OFFERS[id][2] === 0;

export function meanSales([id, ...item], offset) {
  const date = dateAt(offset);
  const season = 1 + (SUMMER[id] ?? 0) * Math.cos((2 * Math.PI * (offset + 173)) / 365);
  const feast = (FEASTS[date] ?? 1) ** (FESTIVE.includes(id) ? 2 : 1);
  const lift = isOnOffer(id, offset) ? OFFERS[id][1] : 1;
  return CLOSED.includes(date) ? 0 : item[9] * WEEK[weekdayAt(offset)] * season * feast * lift;
}

const mondays = Array.from({ length: DAYS / 7 + 3 }, (_, week) => 7 * week - DAYS);

/** The min–max rules that it orders by now, as [minimum, maximum]. */
const RULES = {
  MILK: [110, 130],
  YOGHURT: [40, 50],
  CREAM: [15, 20],
  BUTTER: [30, 45],
  CHEDDAR: [20, 30],
  SOURDOUGH: [30, 33],
  CROISSANT: [60, 64],
  STRAWBERRY: [18, 22],
  SALAD: [32, 38],
  APPLE: [35, 50],
  OIL: [12, 36],
  PASTA: [50, 150],
};

export const demandOf = (item, seed, days, meanAt) =>
  madeUpSales(seed, days, meanAt, 1 + item[10] / 25).map(({ quantity }) => quantity);

const records = sampleRecords(
  ITEMS,
  ITEMS.map((item, at) => demandOf(item, at + 1, DAYS, (offset) => meanSales(item, offset))),
  { closed: CLOSED, poorSupplier: 'Green Farm', seed: 1 },
);

export const SAMPLE_SHOP = {
  Items: [
    [
      'SKU',
      'Name',
      'Supplier',
      'Supplier Code',
      'Unit',
      'Unit Cost',
      'Selling Price',
      'Shelf Life (days)',
      'Pack Size',
      'Freshest First',
      'Min',
      'Max',
    ],
    ...ITEMS.map((item) => [...item.slice(0, 10), ...RULES[item[0]]]),
  ],
  Stock: [
    ['SKU', 'Quantity', 'Expiry Date', 'Count Date'],
    ...ITEMS.flatMap((item) =>
      item[11].map(([quantity, days]) => [item[0], quantity, days === undefined ? '' : dateAt(days), TODAY]),
    ),
  ],
  'Open orders': [
    ['SKU', 'Quantity', 'Due Date'],
    ['SOURDOUGH', 12, dateAt(0)],
    ['CROISSANT', 30, dateAt(0)],
  ],
  ...recordTables((name) => records[name]),
  Suppliers: [
    [
      'Supplier',
      'Order Days',
      'Delivery Days',
      'Lead Time (days)',
      'Delivery Cost',
      'Free Delivery From',
      'Min Order Value',
      'Payment Terms',
      'Holding Rate %',
      'Schedule',
    ],
    ['Hill Dairy', '', '', '', 12, 180, '', '2/10 net 30', 25, 'Mon 11:00 > Tue; Thu 11:00 > Fri'],
    ['Mill Bakery', 'Mon-Sat', 'Mon-Sat', 1, '', '', 25, 'Net 7', 25],
    ['Green Farm', '', '', '', 6, 120, '', 'Net 14', 25, 'Mon 14:00 > Tue; Wed 14:00 > Thu; Fri 14:00 > Sat'],
    ['Pantry Wholesale', 'Mon-Fri', 'Mon-Fri', 3, 20, '', 100, 'Net 30', 25],
  ],
  Stores: [
    ['Store', 'Name', 'Holiday Calendar', 'Closed Dates'],
    ['Corner', 'Corner Grocer', 'GB-ENG', CLOSED.join('; ')],
  ],
  Promotions: [
    ['SKU', 'From', 'To', 'Price'],
    ...Object.entries(OFFERS).flatMap(([id, [price]]) =>
      mondays
        .filter((monday) => isOnOffer(id, monday))
        .map((monday) => [id, dateAt(monday), dateAt(monday + 5), price]),
    ),
  ],
};
