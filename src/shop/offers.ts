import { type Static, Type } from 'typebox';
import { definedIn } from '../contract/bag.ts';
import { refusal } from '../contract/errors.ts';
import { closed, component } from '../contract/fields.ts';
import { ItemId, idKey, lookOf } from '../contract/items.ts';
import { quoted } from '../contract/wording.ts';
import { isWholePacks } from '../inventory/packs.ts';
import { SomeParameters } from '../item/daily/parameters.ts';
import { ExternalIds, impliedPack, PurchaseUnit } from './erp-fields.ts';
import { Reliability } from './reliability.ts';
import { WorkingDays } from './terms.ts';

/* The other ways to buy an item, beside its usual supplier. */

const { Optional } = Type;

/** The parameters that an offer has as its item does, unless it says otherwise. */
export const INHERITED_TERMS = ['unitCost', 'orderCost', 'orderMultiple', 'minOrderQuantity', 'shelfLifeDays'] as const;

/** The parameters that depend on who supplies an item. */
export const SUPPLY_TERMS = [
  ...INHERITED_TERMS,
  'supplierDiscountPercent',
  'priceBreaks',
  'priceBreakType',
  'maxOrderQuantity',
  'paymentTerms',
  'leadTimeDays',
  'leadTimeStdDevDays',
  'orderDays',
  'deliveryDays',
  'orderEveryWeeks',
] as const;

export function termsAmong<Fields, Name extends keyof Fields>(
  fields: Fields,
  names: readonly Name[],
): Pick<Fields, Name> {
  return definedIn(Object.fromEntries(names.map((name) => [name, fields[name]]))) as Pick<Fields, Name>;
}

const { properties } = SomeParameters;

const Offer = closed(
  {
    supplier: ItemId,
    supplierItemId: Optional(
      Type.Unsafe<ItemId>({ ...ItemId, description: "This supplier's number for it. Echoed as `supplierCode`." }),
    ),
    externalIds: Optional(ExternalIds),
    purchaseUnit: Optional(PurchaseUnit),
    ...termsAmong(properties, ['unitCost', 'orderMultiple', 'minOrderQuantity', 'leadTimeDays', 'shelfLifeDays']),
    parameters: Optional(closed(termsAmong(properties, SUPPLY_TERMS))),
    leadTimeWorkingDays: Optional(WorkingDays),
    reliability: Optional(Reliability),
  },
  component('Offer', "Another way to buy an item. What it leaves out is the item's own, or its supplier's."),
);
export type Offer = Static<typeof Offer>;

export const Offers = Type.Array(Offer, {
  description: "Used today where one lowers the expected loss. Later orders are planned on the item's `supplier`.",
  maxItems: 20,
});

/** An offer with all its terms in `parameters`. */
export interface LineOffer
  extends Pick<Offer, 'supplier' | 'externalIds' | 'purchaseUnit' | 'leadTimeWorkingDays' | 'reliability'> {
  readonly supplierCode: string | undefined;
  readonly parameters: SomeParameters;
}

type UsualOffer = Pick<LineOffer, 'parameters' | 'purchaseUnit'> & { readonly supplier?: ItemId };

/** The item's purchase unit, unless the offer has a pack that is no whole number of them. */
const unitInherited = ({ purchaseUnit }: UsualOffer, pack: number | undefined): PurchaseUnit | undefined =>
  purchaseUnit && (pack === undefined || isWholePacks(pack, purchaseUnit.size)) ? purchaseUnit : undefined;

/** Throws unless each is from a supplier of its own. */
export function lineOffersOf(offers: readonly Offer[], usual: UsualOffer): LineOffer[] {
  const taken = new Set([lookOf(idKey(usual.supplier))]);
  return offers.map((offer, at) => {
    const {
      supplier,
      supplierItemId,
      externalIds,
      purchaseUnit,
      parameters,
      leadTimeWorkingDays,
      reliability,
      ...terms
    } = offer;
    const look = lookOf(idKey(supplier));
    if (look === '' || taken.has(look)) {
      const message = look
        ? `It is bought from ${quoted(idKey(supplier))} in two ways. Keep one, or give each offer another supplier.`
        : 'An offer names no supplier. Give it one.';
      throw refusal('invalid-request', message, `/offers/${at}/supplier`);
    }
    taken.add(look);
    const own = { ...impliedPack(purchaseUnit?.size), ...parameters, ...terms };
    return {
      supplier,
      supplierCode: supplierItemId?.toString(),
      externalIds,
      purchaseUnit: purchaseUnit ?? unitInherited(usual, own.orderMultiple),
      parameters: { ...termsAmong(usual.parameters, INHERITED_TERMS), ...own },
      leadTimeWorkingDays,
      reliability,
    };
  });
}

/** The one from this supplier, however that is spelt. */
export function offerFrom<One extends { readonly supplier?: ItemId }>(
  offers: readonly One[] | undefined,
  supplier: ItemId | undefined,
): One | undefined {
  return offers?.find((offer) => lookOf(idKey(offer.supplier)) === lookOf(idKey(supplier)));
}
