import type { TableNotes } from '../contract/column-names.ts';

export const split = (names: string): string[] => names.split('|');

const HOLDING = split('holding cost|carrying cost|inventory holding cost|inventory carrying cost|storage cost');
const TERMS = split('payment terms|payment term|terms|terms of payment|supplier terms|vendor terms|credit terms');

const NET_DAYS = 'paymentTerms.netDays';
const DISCOUNT = 'paymentTerms.discounts.0.percent';
const DISCOUNT_DAYS = 'paymentTerms.discounts.0.days';
const PACK = 'pack|case|carton|box';

const SAP_PERIODS = { T: 'days', 1: 'weeks', 2: 'months', 3: 'years', J: 'years' };

const MAY_BE_INCLUDED = 'the cost may already include that discount';
const MAY_COUNT_BACK = 'some systems count it back from the expiry date';
const COUNTS_BACK = 'it counts back from the expiry date, and is no shelf life';
const DISCOUNT_ADVICE = 'A cash discount needs a column each for its percentage, its days and the net days.';

/** The names that ERP exports, buyers' sheets and our own page use. Where two fields share one, the column's unit decides. */
export const itemTables: TableNotes = {
  columns: {
    annualDemand: {
      names: split('yearly demand|annual usage|annual consumption|eau'),
      withPeriod: split('demand|usage|consumption|units sold|sales units|unit sales|sales volume|sales qty|forecast'),
      phrases: ['demand qty? volume? PERIOD', 'sales qty|volume|MEASURE PERIOD'],
      hints: split('demand|sales|volume'),
    },
    unitCost: {
      names: split(
        'cost|cost price|item cost|purchase cost|purchase price|buying price|supplier price|supplier quoted price|supply price|last direct cost|standard cost|standard_price|valuation_rate',
      ),
      phrases: [
        'purchase|supplier cost|price|rate net?',
        'cost price? direct? net? std?',
        'netpr',
        'stprs',
        'verpr',
        'you|we|i payment',
      ],
      touchedBy: [
        { words: 'currency|exchange|waers|wkurs', note: 'no amount is converted, so give all in one currency' },
      ],
      unless: { words: 'cost price', beside: 'supplier quoted price', reason: 'what the stock is valued at' },
      perColumn: ['peinh'],
      unitDoubts: ['price uom', 'price|cost|purchase unit|uom|per', 'per', 'pe', 'bprme'],
      hints: split('cost|price'),
    },
    orderCost: {
      names: split('ordering cost|cost per order|setup cost|fixed order cost|reorder cost'),
      phrases: ['order cost fixed|fix|fixe|fijo|fisso|vaste?'],
      hints: split('freight|setup|fee'),
    },
    sellingPrice: {
      names: split('sales price|sale price|sell price|retail price|list_price|standard_rate'),
      phrases: ['sales price|rate net?', 'lstprice', 'retail', 'sells a? unit? at?'],
      beside: {
        field: 'unitCost',
        names: split('unit price|price'),
        phrases: ['price', { words: 'rate', doubt: 'it may be another rate' }],
      },
    },
    holdingCostPerUnitYear: {
      names: [...HOLDING, 'annual holding cost per unit', 'unit holding cost'],
      phrases: ['holding cost stock?', { words: 'stock cost', doubt: 'it may be the value of the stock' }],
      touchedBy: ['holding cost'],
    },
    holdingRatePerYear: {
      names: [...HOLDING, ...split('holding|carrying rate|holding cost rate|carrying cost rate|annual holding rate')],
      phrases: ['holding stock? cost? rate|PERCENT', 'stock cost rate|PERCENT'],
    },
    costOfCapital: {
      names: split('wacc|capital cost|interest rate'),
      phrases: ['capital cost rate?', 'interest rate capital?'],
    },
    paymentTerms: {
      names: TERMS,
      phrases: ['payment terms supplier? code? template?'],
      touchedBy: ['payment terms', 'zterm'],
    },
    [NET_DAYS]: {
      names: [...TERMS, 'net days', 'credit days'],
      phrases: ['payment due|time net? supplier? date?', 'net|payment|due terms? supplier? PERIOD'],
    },
    [DISCOUNT]: {
      phrases: ['cash|payment discount payment? rate?', 'discount rate?'],
      needs: [DISCOUNT_DAYS, NET_DAYS],
      touchedBy: ['cash|payment discount', 'zbd1p|zbd2p'],
      advice: DISCOUNT_ADVICE,
      absurdPercent: 20,
    },
    [DISCOUNT_DAYS]: {
      phrases: ['discount cash? payment? due? date? time|PERIOD'],
      needs: [DISCOUNT, NET_DAYS],
      touchedBy: ['discount cash? time|date|PERIOD', 'zbd1t|zbd2t|zbd3t'],
      advice: DISCOUNT_ADVICE,
    },
    supplierDiscountPercent: {
      isTitleUnsure: true,
      phrases: [{ words: 'supplier|purchase|trade discount rate?', doubt: MAY_BE_INCLUDED }],
      touchedBy: ['discount'],
      absurdPercent: 100,
    },
    priceBreaks: { touchedBy: ['tier price|qty|cost', 'volume|qty discount'] },
    shelfLifeDays: {
      names: split('shelf life at receipt|remaining shelf life|shelf_life_in_days|expiration_time'),
      phrases: [
        'remaining life time?',
        'life total? time?',
        'mhdhb',
        'expiry after? time|PERIOD',
        'expiry to PERIOD',
        'keeps|lasts it? time?',
        'use|sales within',
        { words: 'min remaining? life time?', doubt: 'it is only the least that is accepted' },
        { words: 'mhdrz', doubt: 'it is only the least that is accepted' },
        { words: 'expiry date?', doubt: 'its name suggests a date, and its cells were taken for days' },
        { words: 'bestbefore PERIOD', doubt: MAY_COUNT_BACK },
      ],
      touchedBy: [
        'life|expiry|bestbefore|perishable|mhdhb|mhdrz|mhdlp|iprkz|vfdat|maxlz',
        'validity time|PERIOD',
        'date code PERIOD',
        { words: 'usetime|productusetime|bestbeforetime', note: COUNTS_BACK },
        { words: 'removal time|date|PERIOD', note: COUNTS_BACK },
      ],
      hints: split('keep|keeps|lasts|fresh|good|spoils|usable'),
      unitColumns: { iprkz: SAP_PERIODS, periodindforsled: SAP_PERIODS, periodenkennzmhd: SAP_PERIODS },
      unset: { values: [0, -1], doubtful: [0, -1] },
    },
    'deterioration.ratePerYear': {
      names: split('deterioration rate|decay rate'),
      withPeriod: split('deterioration|spoilage rate'),
      touchedBy: ['waste|yield|ausss|kausf'],
      advice: 'That is a share of the stock lost over time, so name its period:',
      adviceKeys: ['deterioration.ratePerYear per week'],
    },
    salvagePerUnit: { names: ['salvage value'] },
    minOrderQuantity: {
      names: split(
        'moq|minimum order quantity|minimum order qty|min_order_qty|min order|min_qty|minimum lot size|bstmi',
      ),
      phrases: [
        'min order|purchase purchase? supplier? qty? size?',
        'min lot size? qty?',
        'minbm',
        { words: 'min qty supplier?', doubt: 'it may be a stock level' },
      ],
      touchedBy: ['min|minbm|minbe'],
      unless: {
        words: 'min qty',
        beside: 'max qty? stock? level? onhand?',
        reason: 'a stock level, not a minimum order',
      },
      doubtfulName: { words: 'min qty', doubt: 'it may be a stock level' },
      unset: { values: [-1] },
    },
    maxOrderQuantity: {
      names: split('maximum order quantity|maximum order qty|max_order_qty|max order|maximum lot size|bstma'),
      phrases: ['max order|purchase purchase? supplier? qty? size?', 'max lot size? qty?'],
      touchedBy: ['max order|purchase|lot'],
      unset: { values: [0, -1] },
    },
    orderMultiple: {
      names: split('case pack|case size|units per case|units per pack|qty_multiple|rounding value|bstrf'),
      phrases: [
        'multiple order? purchase? supplier? qty? size? value?',
        `${PACK} qty|units units? order? purchase? supplier?`,
        `${PACK} size order? purchase? supplier?`,
        `per ${PACK} count?`,
        `units in a? ${PACK}`,
      ],
      touchedBy: [
        `${PACK}|packs|cases|cartons|boxes|pallet|pallets|multiple|bstrf|umrez|umren|bstfe`,
        'conversion factor|uom|unit|qty',
        'qty per uom',
        'inner|bprme|bpumz',
        'purchase|order uom|unit',
        'bstme|uompoid',
        'lot size',
      ],
      isPackSize: true,
      unitDoubts: ['size|pack|net unit|uom', 'unit|uom'],
      unset: { values: [0, -1] },
    },
    leadTimeDays: {
      names: split(
        'delay|plifz|supplier lead time|vendor lead time|planned delivery time|planned deliv. time|lead time calculation',
      ),
      phrases: [
        'lead time|PERIOD delivery? purchase? supplier? order? total?',
        'delivery time planned? supplier? total?',
        'supplier time allowed',
        'aplfz',
        'deliver|arrive to PERIOD',
        'delivery to PERIOD',
        'lead',
      ],
      touchedBy: ['lead time|PERIOD', 'delivery|transit time|PERIOD', 'time allowed', 'aplfz|webaz|wzeit|saledelay'],
      hints: split(
        'lead|delivery|deliver|delivers|delivered|arrive|arrives|arrival|eta|transit|ships|dispatch|wait|takes|turnaround|vorlauf',
      ),
      unset: { values: [-1], doubtful: [-1] },
    },
  },
  tiers: {
    quantity: 'minOrderQuantity',
    price: 'unitCost',
    list: 'priceBreaks',
    starts: ['tier qty price? min? from?', 'from qty'],
    mayStart: ['min qty?', 'qty order?'],
    alsoVarying: ['max qty?', 'to qty', 'tier price? code?', 'line code?'],
  },
};
