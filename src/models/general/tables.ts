import type { TableNotes } from '../../contract/column-names.ts';
import { itemTables, split } from '../../item/columns.ts';

export const tables: TableNotes = {
  ...itemTables,
  columns: {
    ...itemTables.columns,
    'shortage.backorderCostPerUnitYear': { names: split('backorderCostPerUnitYear|backorder cost') },
    'shortage.stockoutCostPerUnit': { names: ['stockout cost'] },
    'shortage.lostSaleCostPerUnit': { names: ['lost sale cost'] },
    'shortage.backlogFraction': { names: ['backlog fraction'] },
  },
  needsOneOf: split(
    'holdingRatePerYear|holdingCostPerUnitYear|costOfCapital|holdingCostGrowthPerYear|shelfLifeDays|maxOrderQuantity|demandDecayPerDay|deterioration',
  ),
};
