import { describe, expect, it } from 'vitest';
import { readTable, refusalOfTable } from '../support/reading.ts';

const REQUIRED = { annualDemand: 1300, unitCost: 1, orderCost: 8 };
const defaults = { annualDemand: '1300', unitCost: '1', orderCost: '8' };
const table = (header, ...rows) => [`id\t${header}`, ...rows.map((row) => `A\t${row}`)].join('\n');
const read = (header, rows, query = {}) =>
  readTable(table(header, ...[rows].flat()), { query: { ...query, defaults: { ...defaults, ...query.defaults } } });
const refusal = (header, row, query = {}) => refusalOfTable(table(header, row), { query: { defaults, ...query } });
const saying = (...parts) => ({
  code: 'invalid-request',
  message: expect.toSatisfy((message) => parts.every((part) => message.includes(part)), parts.join(' … ')),
});
const codes = ({ reading }) => reading.warnings.map(({ code }) => code);

it.each([
  ['UNIT COST', '2', { unitCost: 2 }],
  ['Unit_Cost_EUR', '2', { unitCost: 2 }],
  ['Last Direct Cost ($)', '$4.50 ', { unitCost: 4.5 }],
  ['Cost (cents)', '250', { unitCost: 2.5 }],
  ['Cost per 100 units', '250', { unitCost: 2.5 }],
  ['Cost per order', '9', { orderCost: 9 }],
  ['standard_price\tlist_price', '2\t3', { unitCost: 2, sellingPrice: 3 }],
  ['Cost\tUnit Price', '2\t3', { unitCost: 2, sellingPrice: 3 }],
  ['Cost\tUnit Price\tSales Price', '2\t3\t4', { unitCost: 2, sellingPrice: 4 }],
  ['dailyDemand', '2', { annualDemand: 730 }],
  ['Weekly Demand', '7', { annualDemand: 365 }],
  ['Avg monthly demand (pcs)', '10', { annualDemand: 120 }],
  ['Demand (units/quarter)', '10', { annualDemand: 40 }],
  ["Annual Demand ('000)", '1.5', { annualDemand: 1500 }],
  ['Lead Time (days)', '3', { leadTimeDays: 3 }],
  ['Lead Time (weeks)', '2', { leadTimeDays: 14 }],
  ['lead_time_hours', '36', { leadTimeDays: 1.5 }],
  ['PLIFZ', '2 weeks', { leadTimeDays: 14 }],
  ['Shelf Life [months]', '6', { shelfLifeDays: 180 }],
  ['MOQ\tBSTMA\tCase Pack', '1\t200\t3', { minOrderQuantity: 1, maxOrderQuantity: 200, orderMultiple: 3 }],
  ['product_max_qty', '200', {}],
  ['Holding Cost', '0.3', { holdingCostPerUnitYear: 0.3 }],
  ['Holding Cost', '18%', { holdingRatePerYear: 0.18 }],
  ['Holding cost (EUR/unit/month)', '0.1', { holdingCostPerUnitYear: 1.2 }],
  ['Holding_Cost_Percent', '12.3', { holdingRatePerYear: 0.123 }],
  ['Cost of capital (% p.a.)', '12', { costOfCapital: 0.12 }],
  ['Payment Terms', '2/10 net 30', { paymentTerms: '2/10 net 30' }],
  ['Payment Terms (days)', '30', { paymentTerms: { netDays: 30 } }],
  ['deterioration.ratePerYear', '1.5', { deterioration: { type: 'constant', ratePerYear: 1.5 } }],
  ['Deterioration Type', 'Expiry', { deterioration: { type: 'expiry' } }],
  ['shortage.maxDays', '0', { shortage: { maxDays: 0 } }],
  ['priceBreakType', 'All units', { priceBreakType: 'all-units' }],
  [
    'priceBreaks',
    '400:0.72; 800:0.68',
    {
      priceBreaks: [
        { minQuantity: 400, unitCost: 0.72 },
        { minQuantity: 800, unitCost: 0.68 },
      ],
    },
  ],
  [
    'priceBreaks.0.minQuantity\tpriceBreaks.1.minQuantity\tpriceBreaks.1.unitCost',
    '\t5\t0.5',
    { priceBreaks: [{ minQuantity: 5, unitCost: 0.5 }] },
  ],
  ['Annual Demand (kg)\tCost (EUR/kg)', '5\t2', { annualDemand: 5, unitCost: 2 }],
  [
    'Annual Demand (D)\tOrdering Cost (S)\tHolding Cost (H)',
    '5\t6\t7',
    { annualDemand: 5, orderCost: 6, holdingCostPerUnitYear: 7 },
  ],
  ['Lead Time (h)\tShelf Life', '48\t1M', { leadTimeDays: 2, shelfLifeDays: 30 }],
  ['Cost per 10k\tOrder Cost (GBp)', '5000\t250', { unitCost: 0.5, orderCost: 2.5 }],
  ['Cost\tannualDemand', '50¢\t1.2k', { unitCost: 0.5, annualDemand: 1200 }],
  ['Annual Carrying Cost % of Unit Cost', '20', { holdingRatePerYear: 0.2 }],
  ['Standard price\tPEINH', '250\t100', { unitCost: 2.5 }],
  ['Cost\tPrice unit', '250\t100', { unitCost: 250 }],
  ['Lead Time\tLead Time Unit', '2\tweeks', { leadTimeDays: 14 }],
  ['Days of Demand\tUsage Hours', '14\t3', {}],
  ['Annual Cost\tCost Center\tStd_Dev_Daily_Demand', '5\t6\t7', {}],
])('reads the columns %j', async (header, row, expected) => {
  expect((await read(header, row)).parameters).toEqual([{ ...REQUIRED, ...expected }]);
});

it.each([
  ['Lead Time (working hours)', '5', ['cannot be converted to days', 'columns[leadTimeDays]=']],
  ['Lead Time (moons)', '5', ['columns[leadTimeDays in days]=Lead Time (moons)']],
  ['Ordering Cost (K)', '5', ['not understood']],
  ['Cost EUR (100 pcs)', '5', ['cannot be converted']],
  ['Cost (dozen)', '5', ['cannot be converted']],
  ['Annual Demand (3 months)', '5', ['cannot be converted']],
  ['annualDemand\tPeriod', '1.200\t03.2026', ['decimal=point or decimal=comma']],
  ['Unit Cost %', '5', ['cannot be converted to money per unit']],
  ['Cost\tMOQ (cases)', '1\t5', ['counts by the case', 'columns[minOrderQuantity]=MOQ (cases)']],
  ['Cost EUR\tOrder Cost USD', '1\t5', ['different currencies']],
  [
    'Shelf Life\tShelf Life at Receipt',
    '9\t5',
    ['columns[shelfLifeDays]=Shelf Life or columns[shelfLifeDays]=Shelf Life at Receipt'],
  ],
  ['annualDemand\tdailyDemand', '365\t1', ['could each be annualDemand']],
  ['annualDemand', '1.300', ['"1.300" in row 2', 'decimal=point or decimal=comma']],
  ['Cost\tOrder Cost', '1.5\t8,5', ['decimal=point or decimal=comma']],
])('does not guess at %j', async (header, row, mentions) => {
  expect(await refusal(header, row)).toEqual(saying(...mentions));
});

it('says in one error all that is missing, what mends it, and what it saw', async () => {
  expect(await refusalOfTable('Product,Unit_Price,Sales_Volume\nRice,$4.50 ,32')).toEqual(
    saying(
      'columns[annualDemand]=Sales_Volume',
      'columns[monthlyDemand]',
      'columns[unitCost]=Unit_Price',
      'defaults[orderCost]=',
      'defaults[holdingRatePerYear]=',
      '"Product", "Unit_Price" and "Sales_Volume"',
    ),
  );
});

it('does not take an item for the header', async () => {
  expect(await refusalOfTable('A1,5\nA2,6', { query: { defaults } })).toEqual(saying('No column names a field'));
});

describe('columns[…]', () => {
  it.each([
    [{ annualDemand: 'units sold' }, 'Units Sold', { annualDemand: 7 }],
    [{ monthlyDemand: 'Sales' }, 'Sales', { annualDemand: 84 }],
    [{ annualDemand: 'Weekly Sales' }, 'Weekly Sales', { annualDemand: 365 }],
    [{ annualDemand: 'Sold in 73 days' }, 'Sold in 73 days', { annualDemand: 35 }],
    [{ leadTimeDays: 'Wait (weeks)' }, 'Wait (weeks)', { leadTimeDays: 49 }],
    [{ leadTimeDays: 'Lead Time (supplier)' }, 'Lead Time (supplier)', { leadTimeDays: 7 }],
    [{ 'leadTimeDays in days': 'Lead Time (working days)' }, 'Lead Time (working days)', { leadTimeDays: 7 }],
    [{ 'annualDemand per 6 months': 'Sales last six months' }, 'Sales last six months', { annualDemand: 14 }],
    [{ 'unitCost in money per unit': 'Cost (net)' }, 'Cost (net)', { unitCost: 7 }],
    [{ unitCost: 'Preis je 100 Stück' }, 'Preis je 100 Stück', { unitCost: 0.07 }],
    [{ shelfLifeDays: 'Haltbarkeit (Monat)' }, 'Haltbarkeit (Monat)', { shelfLifeDays: 210 }],
    [{ leadTimeDays: '' }, 'Lead Time (working days)', {}],
  ])('%j', async (columns, header, expected) => {
    expect((await read(header, '7', { columns })).parameters).toEqual([{ ...REQUIRED, ...expected }]);
  });

  it.each([
    [{ columns: { annualDemnad: 'Sales' } }, 'Did you mean columns[annualDemand]?'],
    [{ columns: { annualDemand: 'Salse (EUR)' } }, 'Did you mean "Sales (EUR)"?'],
    [{ columns: { annualDemand: 'Sales (EUR)' } }, 'cannot be converted to units per year'],
    [{ defaults: { orderCost: 'fifty' } }, 'defaults[orderCost]: "fifty" is not a number'],
    [{ defaults: { orderCost: '-1' } }, 'must be at least 0'],
    [{ defaults: { orderCost: '1,500' } }, 'two readings'],
    [{ defaults: { annualDemand: '1', dailyDemand: '1' } }, 'both set annualDemand'],
  ])('refuses %j', async (query, mention) => {
    expect(await refusal('Sales (EUR)', '7', query)).toEqual(saying(mention));
  });
});

it.each([
  'Avg Daily Usage (30 days)',
  'Sales last six months',
  'Bi-weekly Sales',
  'Sales 1.5 years',
  'Sales Week 1-52',
  'Top 100 Sales',
])('asks for the unit of the chosen column %j', async (header) => {
  expect(await refusal(header, '7', { columns: { annualDemand: header } })).toEqual(
    saying('columns[annualDemand in units per year]'),
  );
});

describe('defaults[…]', () => {
  it('fill empty cells, but not zeros', async () => {
    const { parameters } = await read('orderCost', [' ', '0', '3']);
    expect(parameters.map(({ orderCost }) => orderCost)).toEqual([8, 0, 3]);
  });

  it("do not mix their terms or their law with a row's own", async () => {
    const given = { 'paymentTerms.netDays': '30', 'paymentTerms.discounts': '2:10', 'deterioration.ratePerYear': '1' };
    const { parameters } = await read('Net days\tdeterioration.scale\tdeterioration.shape', ['60\t2\t3', '\t\t'], {
      defaults: given,
    });
    expect(parameters.map(({ paymentTerms, deterioration }) => [paymentTerms, deterioration])).toEqual([
      [{ netDays: 60 }, { type: 'weibull', scale: 2, shape: 3 }],
      [
        { netDays: 30, discounts: [{ percent: 2, days: 10 }] },
        { type: 'constant', ratePerYear: 1 },
      ],
    ]);
  });
});

it.each([
  ['Holding %', ['17', '0.5'], undefined, [0.17, 0.005], []],
  ['Holding %', ['0.17', '1'], undefined, [0.17, 1], ['percent-read-as-fraction']],
  ['Holding %', ['0.17', '20%'], 'fraction', [0.17, 0.2], []],
  ['Holding %', ['0.17', '0.2', '20'], undefined, [0.0017, 0.002, 0.2], ['percent-read-as-points']],
  ['Holding %', ['0.5'], 'points', [0.005], []],
  ['Holding %', ['0.5%'], undefined, [0.005], []],
  ['Holding rate', ['0.17', '18 %'], undefined, [0.17, 0.18], []],
  ['Holding rate', ['17'], 'points', [0.17], []],
  ['Holding rate', ['0.17'], 'points', [0.17], []],
])('reads %s with %j and percent=%s', async (header, cells, percent, rates, warnings) => {
  const table = await read(header, cells, { percent });
  expect(table.parameters.map(({ holdingRatePerYear }) => holdingRatePerYear)).toEqual(rates);
  expect(codes(table)).toEqual(warnings);
});

describe('the decimal mark', () => {
  const demands = async (cells, query) =>
    (await read('annualDemand', cells, query)).parameters.map((one) => one?.annualDemand);

  it('is decided by the last row as much as by the first', async () => {
    const cells = Array(2000).fill('1.300');
    expect((await demands([...cells, '2,5']))[0]).toBe(1300);
    expect((await demands([...cells, '2.5']))[0]).toBe(1.3);
  });

  it('follows the setting', async () => {
    expect(await demands(['1,300'], { decimal: 'comma' })).toEqual([1.3]);
    expect(await demands(['1,300'], { decimal: 'point' })).toEqual([1300]);
  });

  it('fails the rows that use the other, and then trusts no number with two readings', async () => {
    expect(await demands(['1.5', '2.5', '3,5', '1,300'])).toEqual([1.5, 2.5, undefined, undefined]);
  });
});

it.each(['n/a', '-', '#N/A', 'about 5', '5-', '(5)', '1,2,3', '5 kg', '5%', '0x10', '3/4', '1 2', 'Infinity', '€5'])(
  'fails the row whose cost is %j',
  async (cell) => {
    const { entries } = await read('Cost (USD)', [cell, '2.5']);
    expect(entries.map(({ error }) => error?.errors[0].pointer)).toEqual(['/parameters/unitCost', undefined]);
  },
);

it('warns of a column that was probably meant as a field', async () => {
  expect(codes(await read('Shelf Lief\tLast Year MOQ\tWarehouse', '1\t2\t3'))).toEqual([
    'column-ignored',
    'column-ignored',
  ]);
  expect(codes(await read('Cost\tAnnual Holding Cost', '1\t2'))).toEqual(['column-ignored']);
  expect(codes(await read('Wait (moons)', '1', { columns: { leadTimeDays: 'Wait (moons)' } }))).toEqual([
    'unit-not-understood',
  ]);
  expect(codes(await read('Shelf Lief', '1', { columns: { shelfLifeDays: '' } }))).toEqual([]);
});

it.each(['SKU,Lead Time,Cost\ntext,weeks,per 100\nA,2,300', 'Item,weeks,cents\nSKU,Lead Time,Cost\nA,2,300'])(
  'takes units from a row beside the header: %j',
  async (text) => {
    expect((await readTable(text, { query: { defaults } })).parameters).toEqual([
      { ...REQUIRED, leadTimeDays: 14, unitCost: 3 },
    ]);
  },
);

it('refuses two tables under each other, but not a header that repeats', async () => {
  const tables = (second) => `SKU,Cost\nA,1\n\n${second}\nB,2`;
  expect((await refusalOfTable(tables('SKU,MOQ,Cost,Lead Time,Pack Size'), { query: { defaults } })).message).toContain(
    'Row 4 is another header',
  );
  expect((await readTable(tables('SKU,Cost'), { query: { defaults } })).parameters.map((one) => one?.unitCost)).toEqual(
    [1, undefined, 2],
  );
});

it('reads a valid file by RFC 4180, and warns of a cell that holds rows', async () => {
  const text = 'SKU,Name,Cost\nA,"Pipe,1\nB,Hose,2\nC,Nail 2",3\nD,"Two\nlines, 5 m",4';
  const { entries } = await readTable(text, { query: { defaults } });
  expect(entries.map(({ id, request, warnings }) => [id, request.parameters.unitCost, warnings?.[0].code])).toEqual([
    ['A', 3, 'rows-in-a-cell'],
    ['D', 4, undefined],
  ]);
});

it('does not let two stray quotes swallow rows where that leaves a row of the wrong width', async () => {
  const { entries } = await readTable('SKU,Name,Cost\nA,"Pipe,1\nB,Hose,2\nC",Nail,3', { query: { defaults } });
  expect(entries.map(({ request }) => request?.parameters.unitCost)).toEqual([undefined, 2, 3]);
});

it('fails a row of totals, and does not let it turn fractions into points', async () => {
  const { entries, parameters } = await readTable('SKU,Holding %\nA,0.6\nB,0.7\nTotal,1.3', { query: { defaults } });
  expect(parameters.map((one) => one?.holdingRatePerYear)).toEqual([0.6, 0.7, undefined]);
  expect(entries[2].error.detail).toContain('a total');
});
