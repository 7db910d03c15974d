import { EXAMPLE_SALES } from '../forecast/example.ts';
import type { OrderRequest } from './schema.ts';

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
