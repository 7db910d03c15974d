import type { WithNulls } from '../contract/as-meant.ts';
import { EXAMPLE_SALES, PLANNED_EXAMPLE } from '../forecast/example.ts';
import type { OrderRequest, PlanRequest } from './schema.ts';

export const ORDER_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.15, costOfCapital: 0.1 },
  suppliers: [
    {
      id: 'Dairy',
      defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1, paymentTerms: '2/10 net 30' },
      deliveryCost: 25,
      freeDeliveryFrom: 150,
    },
  ],
  items: [
    {
      id: 'MILK',
      name: 'Whole milk 1 l',
      supplier: 'Dairy',
      parameters: { unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 7, orderMultiple: 12, freshestFirstShare: 0.4 },
      stock: [{ quantity: 44, expiresOn: '2027-01-05' }],
      sales: EXAMPLE_SALES,
    },
    {
      id: 'BUTTER',
      name: 'Butter 250 g',
      supplier: 'Dairy',
      parameters: {
        annualDemand: 1800,
        dailyDemandStdDev: 2.6,
        unitCost: 1.7,
        sellingPrice: 2.6,
        shelfLifeDays: 45,
        orderMultiple: 10,
      },
      stock: [{ quantity: 12, expiresOn: '2027-02-02' }],
    },
  ],
};

const milkIn = (location: string, annualDemand: number): OrderRequest['items'][number] => ({
  id: 'MILK',
  location,
  supplier: 'Dairy',
  supplierCode: 'D-101',
  unit: 'bottle',
  displayMinimum: 6,
  maxStock: 150,
  parameters: {
    annualDemand,
    dailyDemandStdDev: 5,
    unitCost: 0.9,
    sellingPrice: 1.45,
    shelfLifeDays: 7,
    orderMultiple: 12,
  },
  stock: [{ quantity: 30, receivedOn: '2027-01-01' }],
  openOrders: [{ quantity: 12, arrivesOn: '2027-01-04', expiresOn: '2027-01-10', reference: 'PO-1041' }],
});

export const CHAIN_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  timeNow: '08:30',
  buyer: { name: 'Corner Grocers', address: '1 North Street' },
  currency: 'GBP',
  defaults: { holdingRatePerYear: 0.15 },
  locations: [{ id: 'North' }, { id: 'South', defaults: { costOfCapital: 0.1 } }],
  suppliers: [
    {
      id: 'Dairy',
      minOrderValue: 30,
      cancelsRemainder: true,
      schedule: [
        { order: 'mon', by: '10:00', arrives: 'tue' },
        { order: 'thu', by: '10:00', arrives: 'fri', weeksLater: 0 },
      ],
    },
    { id: 'Dairy', location: 'South', deliveryCost: 4 },
    { id: 'Pantry', leadTimeWorkingDays: 3, closedDates: ['2027-01-06'] },
  ],
  items: [
    milkIn('North', 7300),
    milkIn('South', 4400),
    {
      id: 'OIL',
      location: 'North',
      supplier: 'Pantry',
      leadTimeWorkingDays: 4,
      parameters: { annualDemand: 500, dailyDemandStdDev: 1.3, unitCost: 5.6, sellingPrice: 8.5, orderMultiple: 6 },
      purchasePrices: [{ from: '2026-12-28', to: '2027-01-04', unitCost: 5.4 }],
      forecast: [1.2, 1.2, 1.4, 1.5, 1.8, 2, 0.5],
      forecastStdDev: [1.2, 1.2, 1.3, 1.3, 1.5, 1.6, 0.8],
      stock: [{ quantity: 14 }],
    },
  ],
};

export const CHAIN_PLAN_EXAMPLE: PlanRequest = {
  ...CHAIN_EXAMPLE,
  weeks: 2,
  payables: [{ payOn: '2027-01-08', amount: 86.4, supplier: 'Dairy', location: 'South' }],
};

export const ERP_EXAMPLE: WithNulls<OrderRequest> = {
  today: '2027-01-04',
  currency: 'EUR',
  locations: [{ id: 'WH', externalIds: { warehouse: '4' } }],
  suppliers: [
    {
      id: 'Dairy',
      externalIds: { party: '17' },
      minOrderValue: null,
      defaults: { leadTimeDays: 1, paymentTerms: '30% now, balance 60 days' },
    },
  ],
  items: [
    {
      id: 'MILK',
      location: 'WH',
      supplier: 'Dairy',
      externalIds: { product: '301' },
      purchaseUnit: { name: 'Box of 12', size: 12 },
      parameters: {
        annualDemand: 7300,
        dailyDemandStdDev: 6,
        unitCost: 0.9,
        sellingPrice: 1.45,
        holdingRatePerYear: 0.2,
        shelfLifeDays: 7,
      },
      stock: [{ quantity: 30, expiresOn: '2027-01-05', receivedOn: null }],
      openOrders: [],
    },
  ],
};

export const PLANNED_ORDER_EXAMPLE: OrderRequest = {
  ...PLANNED_EXAMPLE,
  detail: true,
  defaults: { unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 7, holdingRatePerYear: 0.15 },
  suppliers: [{ id: 'Dairy', defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1 } }],
  items: PLANNED_EXAMPLE.items.map((item) => ({ ...item, supplier: 'Dairy', stock: [], openOrders: [] })),
};

export const RECORD_EXAMPLE: OrderRequest = {
  ...ORDER_EXAMPLE,
  orderRecord: {
    openLines: [
      { id: 'MILK', quantity: 48, arrivesOn: '2027-01-04', reference: '20261231-DAIRY', toCome: 24 },
      { id: 'BUTTER', quantity: 20, arrivesOn: '2027-01-05', reference: '20261231-DAIRY', isNewer: true },
    ],
    toCome: {},
  },
};

export const CHAIN_RECORD_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.15, leadTimeDays: 1 },
  items: [milkIn('North', 7300)],
  orderRecord: {
    openLines: [
      {
        id: 'MILK',
        location: 'North',
        name: 'Whole milk 1 l',
        supplier: 'Dairy',
        quantity: 36,
        orderedOn: '2027-01-02',
        arrivesOn: '2027-01-05',
        expiresOn: '2027-01-11',
        reference: '20270102-DAIRY',
        doubt: 'missing',
        delivered: 0,
        key: 'KEY',
      },
    ],
    toCome: { KEY: 24 },
  },
};

export const LEDGER_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  detail: true,
  maxCounts: 5,
  stockCountedOn: '2027-01-04',
  defaults: { holdingRatePerYear: 0.15 },
  suppliers: [
    {
      id: 'Dairy',
      defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1 },
      reliability: { lateShare: 0.2, daysLate: 1.3, missedShare: 0.03, shortShare: 0.1, shortBy: 0.45 },
    },
  ],
  items: [
    {
      id: 'MILK',
      supplier: 'Dairy',
      parameters: { unitCost: 0.9, sellingPrice: 1.45, shelfLifeDays: 7, orderMultiple: 12 },
      reliability: { shortDatedShare: 0.1, daysShortDated: 2 },
      sales: EXAMPLE_SALES,
      counts: [{ date: '2026-12-28', quantity: 55, expiresOn: '2026-12-31' }],
      deliveries: [
        {
          date: '2026-12-30',
          quantity: 72,
          ordered: 96,
          orderedOn: '2026-12-28',
          dueOn: '2026-12-29',
          reference: 'PO-1040',
        },
        { date: '2027-01-02', quantity: 48, expiresOn: '2027-01-07' },
      ],
      waste: [{ date: '2026-12-31', quantity: 4 }],
      openOrders: [],
    },
  ],
};

export const MARKDOWN_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  markdown: { percents: [20, 35, 50], switchRate: 1, extraDemandRate: 0.5 },
  defaults: { holdingRatePerYear: 0.15, leadTimeDays: 1, shelfLifeDays: 3 },
  items: [
    {
      id: 'SALAD',
      markdown: { switchRate: 1.5 },
      parameters: { annualDemand: 3650, unitCost: 2, sellingPrice: 3.2, freshestFirstShare: 0.8 },
      stock: [
        { quantity: 9, expiresOn: '2027-01-04' },
        { quantity: 6, expiresOn: '2027-01-05' },
      ],
      openOrders: [{ quantity: 8, arrivesOn: '2027-01-04' }],
    },
    {
      id: 'MILK',
      parameters: { unitCost: 0.9, sellingPrice: 1.45, freshestFirstShare: 0.1 },
      stock: [{ quantity: 26, expiresOn: '2027-01-04' }],
      openOrders: [],
      sales: [...EXAMPLE_SALES, { date: '2027-01-02', quantity: 2, price: 0.95, markdown: true }],
    },
  ],
};

export const RECIPE_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.15, freshestFirstShare: 0 },
  suppliers: [{ id: 'Dairy', defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 1 } }],
  recipes: [
    { id: 'PANCAKES', component: 'BATTER', quantity: 0.3 },
    { id: 'PANCAKES', component: 'EGGS', quantity: 1 },
    { id: 'BATTER', component: 'MILK', quantity: 0.6, location: 'Cafe' },
  ],
  items: [
    {
      id: 'PANCAKES',
      location: 'Cafe',
      parameters: { sellingPrice: 6.5 },
      sales: EXAMPLE_SALES,
      customerOrders: [{ date: '2027-01-06', quantity: 40, reference: 'Rowing club' }],
    },
    {
      id: 'MILK',
      location: 'Cafe',
      supplier: 'Dairy',
      unit: 'l',
      parameters: { unitCost: 0.9, shelfLifeDays: 7, orderMultiple: 2 },
      stock: [{ quantity: 6, expiresOn: '2027-01-07' }],
      openOrders: [],
    },
    {
      id: 'EGGS',
      location: 'Cafe',
      supplier: 'Dairy',
      parameters: { unitCost: 0.25, shelfLifeDays: 21, orderMultiple: 30 },
      stock: [{ quantity: 45, expiresOn: '2027-01-18' }],
    },
  ],
};

export const OFFER_EXAMPLE: OrderRequest = {
  today: '2027-01-04',
  defaults: { holdingRatePerYear: 0.15 },
  suppliers: [
    { id: 'Dairy', defaults: { orderDays: ['mon', 'thu'], leadTimeDays: 3 } },
    { id: 'Wholesaler', deliveryCost: 3 },
    { id: 'Farm' },
  ],
  items: [
    {
      id: 'MILK',
      supplier: 'Dairy',
      parameters: {
        unitCost: 0.9,
        sellingPrice: 1.45,
        shelfLifeDays: 7,
        orderMultiple: 12,
        annualDemand: 11_000,
        dailyDemandStdDev: 7,
      },
      offers: [
        {
          supplier: 'Wholesaler',
          supplierItemId: 'W-2210',
          unitCost: 1.05,
          orderMultiple: 6,
          minOrderQuantity: 12,
          leadTimeDays: 1,
          shelfLifeDays: 5,
        },
        {
          supplier: 'Farm',
          externalIds: { product: '88' },
          purchaseUnit: { name: 'Crate of 20', size: 20 },
          leadTimeWorkingDays: 2,
          reliability: { lateShare: 0.3, daysLate: 1 },
          parameters: {
            unitCost: 1,
            paymentTerms: { netDays: 30, instalments: [{ percent: 30, days: 0 }] },
          },
        },
      ],
      stock: [{ quantity: 34, expiresOn: '2027-01-07' }],
      openOrders: [{ quantity: 12, supplier: 'Wholesaler', orderedOn: '2027-01-03' }],
    },
  ],
};
