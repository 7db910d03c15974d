import type { ColumnPick, Rank } from '../../contract/column-names.ts';
import { refusal } from '../../contract/errors.ts';
import { bounded } from '../../contract/fields.ts';
import { precise } from '../../contract/wording.ts';
import { split } from '../../item/columns.ts';
import { MOST_RECIPE_ROWS } from '../../shop/recipes.ts';
import { truthOf } from '../../tables/cell.ts';
import { keyOf } from '../../tables/words.ts';
import { LOCATION, spare, spelt, text, units } from './columns.ts';
import type { TableRecord } from './record.ts';
import { recordTable } from './record-table.ts';
import type { Table } from './spec.ts';
import { headerOf, withoutColumns } from './spec.ts';

type Head = {
  name?: string;
  batch?: number;
  batchUnit?: string;
  version?: string;
  isActive?: string;
  location?: string;
};
export type RecipeRecord = TableRecord<Head & { component?: string; quantity?: number; unit?: string; scrap?: number }>;

const NUMBER = '(?:id|no|nr|number|nummer|code|sku|plu|ref|internalreference)';
const NAME = '(?:name|description|title)?';
const PRODUCT = '(?:item|product|article|artikel|material|part)';
const DISH = `(?:dish|menuitem|(?:parent|finished|end|assembly|kit|bundle|composite|sales|sold|menu)(?:${PRODUCT}|goods?)?|recipe|meal|gericht|rezept|speise|plat|recette|plato|receta|ricetta|gerecht|recept)`;
const COMPONENT = `(?:(?:component|ingredient|child|included|stock|inventory)${PRODUCT}?|rawmaterial|zutat|komponente|composant|componente|ingrediente)`;
const QUANTITY = '(?:qty|quantity|menge|quantite|cantidad|quantita|hoeveelheid)';
const UNIT = '(?:product)?(?:unit|uom|unitofmeasure|measure|einheit|unite|unidad|um)(?:code|id|name)?';

/** A column of a bill's lines: Odoo says so before its name, and ERPNext after it. */
const ofLines = (name: string): { written: RegExp } => ({
  written: new RegExp(`^(?:bom.line(?:s|_ids) ?/ ?(?:${name})|(?:${name}) \\((?:bom )?items?\\))$`, 'i'),
});
const OF_ANY_LINE = ofLines('.*');

const picked = (ranks: readonly (string | Rank)[], never?: Rank): { picks: ColumnPick[] } => ({
  picks: [{ ranks: ranks.map((rank) => (typeof rank === 'string' ? spelt(rank) : rank)), never, yieldsIfEmpty: true }],
});
/** Its unit may stand in brackets. */
const figure = (names: string): Rank => ({ containing: new RegExp(`^(?:${names})$`) });

/** An export may have what is said of the dish only on its first row. Those below get it, in place. */
function withHeads(table: Table<RecipeRecord>): Table<RecipeRecord> {
  let above: RecipeRecord | undefined;
  for (const row of table.rows) {
    if (row.id !== undefined) above = row;
    if (row.id !== undefined || !above || !row.fields.component) continue;
    const { name, batch, batchUnit, version, isActive, location } = above.fields;
    const lacksOnlyId = row.fields.quantity !== undefined;
    Object.assign(row, { id: above.id, error: lacksOnlyId ? above.error : row.error });
    Object.assign(row.fields, { name, batch, batchUnit, version, isActive, location });
  }
  return table;
}

/** A bare quantity is the batch only beside that of a bill's line. Beside "Quantity per" it may be a total. */
function withoutTotals(table: Table<RecipeRecord>): Table<RecipeRecord> {
  const isBare = new RegExp(`^${QUANTITY}$`).test(keyOf(headerOf(table, 'batch'))) && !table.chosen?.includes('batch');
  const isOfLine = OF_ANY_LINE.written.test(headerOf(table, 'quantity'));
  return isBare && !isOfLine ? withoutColumns(table, ['batch'], []) : table;
}

/** A row with only a dish is a heading. */
const isInUse = ({ fields: { isActive = '', component, quantity } }: RecipeRecord): boolean =>
  truthOf(isActive) !== false && (component ?? quantity) !== undefined;

/** What each dish or kit is made of: a bill of materials. */
export const recipes = recordTable<RecipeRecord>({
  name: 'recipes',
  title: 'Recipes',
  sheetNames:
    /^(?:recipe|boms?|bills?ofmaterials?|kits|bundles|rezept(?:e|uren)|stuckliste[n]?|recettes|nomenclatures?|recetas|escandallos|ricette|recepten)$/,
  fileNames:
    /recipe|\bboms?\b|bills?.of.materials?|\bkits\b|\bbundles\b|rezept|st[uü]e?ckliste|recette|nomenclature|receta|ricett|recepten/,
  mayBeOtherSheet: true,
  holdsInEachStore: true,
  columns: {
    id: text(
      'Dish',
      'The dish or kit, as the sales call it. It need not be among the items.',
      picked(
        [
          `${DISH}${NUMBER}|matnr`,
          `${DISH}${NAME}|product(?:template|tmplid)?`,
          `${PRODUCT}${NUMBER}|sku|plu`,
          `${PRODUCT}${NAME}|name`,
          'productionbomno',
          NUMBER,
        ],
        OF_ANY_LINE,
      ),
    ),
    component: text(
      'Component',
      'An item, or another product with a recipe.',
      picked([
        ofLines('component|product|product_id|item code|(?:component|product)/internal reference'),
        `${COMPONENT}${NUMBER}|skuofincludeditem|idnrk`,
        `${COMPONENT}${NAME}`,
        `${PRODUCT}?${NUMBER}`,
        `${PRODUCT}${NAME}`,
      ]),
    ),
    quantity: units(
      'Quantity',
      'Of the component, in one dish or in one batch.',
      picked([
        ofLines('qty|quantity|product_qty'),
        figure(`(?:component|ingredient|child)${QUANTITY}|${QUANTITY}ofincludeditem`),
        figure(`(?:${QUANTITY}|amount|usage)per(?:parent|assembly|kit|bundle|unit|dish|portion|serving|batch)?`),
        figure(`${QUANTITY}(?:used|required|needed)?`),
        figure('amount|usage|weight'),
      ]),
    ),
    unit: text(
      'Unit',
      "What the quantity counts, where that is not the component's unit.",
      picked([
        ofLines('uom|(?:product )?unit(?: of measure)?|product_uom_id'),
        `(?:component|ingredient|recipe)${UNIT}`,
        `${UNIT}|meins`,
      ]),
    ),
    batch: {
      title: 'Yield',
      schema: bounded(
        { title: 'Yield', meaning: 'How many the recipe makes. Default: 1.', unit: 'number' },
        { exclusiveMinimum: 0 },
      ),
      ...picked(
        [
          spelt(
            `(?:recipe|batch)?yield(?:${QUANTITY})?|(?:base|batch|output)(?:${QUANTITY}|size)|portions|servings|serves|makes|bmeng|basismenge|portionen`,
          ),
          `(?:product)?${QUANTITY}`,
        ],
        OF_ANY_LINE,
      ),
    },
    batchUnit: text(
      'Yield unit',
      'What the yield counts, for a recipe that others use by weight.',
      picked([`(?:yield|batch|base|output)${UNIT}|bmein`, `(?:item)?${UNIT}`], OF_ANY_LINE),
    ),
    scrap: {
      title: 'Scrap',
      schema: bounded(
        { title: 'Scrap', meaning: 'Used on top of the quantity, as in trimming.', unit: 'fraction' },
        { minimum: 0, maximum: 10 },
      ),
      names: split('component scrap|scrap factor|waste|wastage|ausschuss'),
    },
    location: { ...LOCATION, names: split('store|shop|branch|outlet|site|restaurant|filiale|magasin|tienda') },
    name: text('Dish name', 'By which the sales may call it.', spare(new RegExp(`^${DISH}(?:name|description)?$`))),
    version: text(
      'Version',
      'Tells several recipes of one dish apart. Only one may be in use.',
      spare(
        /^(?:(?:bom|recipe)?version(?:code|no)?|revision|alternative(?:bom)?|stlal|(?:production)?bom(?:no|id|number)?|id|reference)$/,
      ),
    ),
    isActive: text('Active', 'A row that says no is not used.', spare(/^(?:is)?(?:active|default)$/)),
  },
  notes: { required: { component: [], quantity: [] } },
  labels: ['component', 'location'],
  countedBy: 'quantity',
  storeHeaders: /./,
  requireFewEnough(rows) {
    if (rows > MOST_RECIPE_ROWS)
      throw refusal(
        'too-large',
        `The recipes have over ${precise(MOST_RECIPE_ROWS)} rows. Send only those of what is sold.`,
      );
  },
  refine(table) {
    const whole = withHeads(withoutTotals(table));
    return { ...whole, rows: whole.rows.filter(isInUse) };
  },
  // A later file's recipe takes the place of an earlier one.
  joinRows(parts) {
    const keyIn = ({ id, fields }: RecipeRecord): string => JSON.stringify([id, fields.location]);
    const last = new Map(parts.flatMap(({ rows }, at) => rows.map((row) => [keyIn(row), at])));
    return { rows: parts.flatMap(({ rows }, at) => rows.filter((row) => last.get(keyIn(row)) === at)) };
  },
  template: ['id', 'component', 'quantity', 'unit', 'batch', 'location'],
  example: { id: 'LATTE', component: 'MILK', quantity: 0.25 },
  meanings: { location: "Empty for each store. A store's own rows take the place of the dish's others there." },
});
