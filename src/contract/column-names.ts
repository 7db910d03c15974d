/** What tables call a field, beside its own name and title. Case, spacing and a unit after the name do not matter. */
export interface ColumnNames {
  readonly names?: readonly string[];
  /** Names that count only with a period, as in "Demand per week". */
  readonly withPeriod?: readonly string[];
  /** Names that count only when `field` has a column and this field has no other. */
  readonly beside?: { readonly field: string; readonly names: readonly string[] };
  /** Columns that hold the quantity that this price is for, in lower case without spaces. */
  readonly perColumn?: readonly string[];
  /** Words that make a column worth suggesting when this field is missing. */
  readonly hints?: readonly string[];
}
