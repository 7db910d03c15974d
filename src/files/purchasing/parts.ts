import { keyOf } from '../../tables/words.ts';

export const PARTS = ['items', 'stock', 'openOrders', 'sales', 'forecast', 'suppliers'] as const;
export type PartName = (typeof PARTS)[number];

const SHEET_NAMES: Readonly<Record<PartName, RegExp>> = {
  openOrders: /^(?:open|purchase|on)?orders?$|^incoming$|bestellungen$|^commandes|^pedidos|^ordini|bestellingen$/,
  forecast: /^forecasts?$|^prognose|^prevision|^voorspelling/,
  sales: /^sales|^verkauf|^absatz|^ventes|^ventas|^vendite|^verko(?:op|pen)/,
  stock: /^stocks?(?:onhand|lots|count)?$|^(?:inventory|onhand|lots)$|bestand$|^existencias|^giacenze|^voorraad/,
  suppliers: /^(?:supplier|vendor|lieferant|fournisseur|proveedor|fornitor|leverancier)(?:s|en|es|i)?$/,
  items: /^(?:item|product|artikel|article|produit|articulo|producto|articol|prodott)(?:s|en|i|master|list)?$|^catalog/,
};

/** The table that a sheet or a form's part is named for. */
export function partNamed(name: string): PartName | undefined {
  return PARTS.find((part) => SHEET_NAMES[part].test(keyOf(name.slice(0, 60))));
}
