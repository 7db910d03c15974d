import type { TableNotes } from '../model.ts';

const split = (names: string): string[] => names.split('|');

const HOLDING = split('holding cost|carrying cost|inventory holding cost|inventory carrying cost|storage cost');
const TERMS = split('payment terms|payment term|terms|terms of payment|supplier terms|vendor terms|credit terms');

/** The names that ERP exports and buyers' sheets use. Where two fields share one, the column's unit decides. */
export const tables: TableNotes = {
  columns: {
    annualDemand: {
      names: split('yearly demand|annual usage|annual consumption|eau'),
      withPeriod: split('demand|usage|consumption|units sold|sales units|unit sales|sales volume|sales qty|forecast'),
      hints: split('demand|sales|sold|usage|consumption|forecast|volume'),
    },
    unitCost: {
      names: split(
        'cost|cost price|item cost|purchase cost|purchase price|buying price|supplier price|last direct cost|standard cost|standard_price|valuation_rate',
      ),
      perColumn: ['peinh'],
      hints: split('cost|price'),
    },
    orderCost: {
      names: split('ordering cost|cost per order|setup cost|fixed order cost|reorder cost'),
      hints: split('freight|setup|fee'),
    },
    sellingPrice: {
      names: split('sales price|sale price|sell price|retail price|list_price|standard_rate'),
      beside: { field: 'unitCost', names: split('unit price|price') },
    },
    holdingCostPerUnitYear: { names: [...HOLDING, 'annual holding cost per unit', 'unit holding cost'] },
    holdingRatePerYear: {
      names: [...HOLDING, ...split('holding|carrying rate|holding cost rate|carrying cost rate|annual holding rate')],
    },
    costOfCapital: { names: split('wacc|capital cost|interest rate') },
    paymentTerms: { names: TERMS },
    'paymentTerms.netDays': { names: [...TERMS, 'net days', 'credit days'] },
    shelfLifeDays: {
      names: split('shelf life at receipt|remaining shelf life|shelf_life_in_days|expiration_time'),
    },
    'deterioration.ratePerYear': {
      names: split('deterioration rate|decay rate'),
      withPeriod: split('deterioration|spoilage rate'),
    },
    salvagePerUnit: { names: ['salvage value'] },
    minOrderQuantity: {
      names: split(
        'moq|minimum order quantity|minimum order qty|min_order_qty|min order|min_qty|minimum lot size|bstmi',
      ),
    },
    maxOrderQuantity: {
      names: split('maximum order quantity|maximum order qty|max_order_qty|max order|maximum lot size|bstma'),
    },
    orderMultiple: {
      names: split('case pack|case size|units per case|units per pack|qty_multiple|rounding value|bstrf'),
    },
    'shortage.backorderCostPerUnitYear': { names: split('backorderCostPerUnitYear|backorder cost') },
    'shortage.stockoutCostPerUnit': { names: ['stockout cost'] },
    'shortage.lostSaleCostPerUnit': { names: ['lost sale cost'] },
    'shortage.backlogFraction': { names: ['backlog fraction'] },
    leadTimeDays: {
      names: split(
        'delay|plifz|supplier lead time|vendor lead time|planned delivery time|planned deliv. time|lead time calculation',
      ),
    },
  },
  needsOneOf: split(
    'holdingRatePerYear|holdingCostPerUnitYear|costOfCapital|holdingCostGrowthPerYear|shelfLifeDays|maxOrderQuantity|demandDecayPerDay|deterioration',
  ),
};
