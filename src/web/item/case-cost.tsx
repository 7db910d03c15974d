import type { VNode } from 'preact';
import type { Warning } from '../../contract/warnings.ts';
import { asDraft, asText, type Draft } from '../../kept/draft.ts';

/** The two prices as they were typed. An answer about them does not hold for others. */
function pricesOf({ parameters }: Draft): string {
  const { unitCost, sellingPrice } = asDraft(parameters);
  return `${asText(unitCost)} ${asText(sellingPrice)}`;
}

/** Whether the cost looks like a case's, and the buyer has not yet said. */
export function asksCaseCost(entry: Draft, warnings: readonly Warning[] = []): boolean {
  const isSaid = entry.costPer === 'case' || entry.soldAtLoss === pricesOf(entry);
  return !isSaid && warnings.some(({ code }) => code === 'cost-above-price');
}

/** Stands in place of a rule that would order nothing. */
export function CaseCost({ entry, onChange }: { entry: Draft; onChange(entry: Draft): void }): VNode {
  const { unitCost, sellingPrice } = asDraft(entry.parameters);
  return (
    <section class="card waiting">
      <h2>Is that the cost of a case?</h2>
      <p role="status">
        You pay {asText(unitCost)}, and a unit sells for only {asText(sellingPrice)}.
      </p>
      <button type="button" class="primary" onClick={() => onChange({ ...entry, costPer: 'case' })}>
        Yes, it is for a case
      </button>
      <button type="button" onClick={() => onChange({ ...entry, soldAtLoss: pricesOf(entry) })}>
        No, it is sold at that loss
      </button>
    </section>
  );
}
