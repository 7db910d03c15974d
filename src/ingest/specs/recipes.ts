import type { ColumnPick } from '../../contract/column-names.ts';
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

const [NUMBER, NAME] = ['(?:id|no|nr|number|nummer|code|sku|plu|ref|internalreference)', '(?:name|description|title)?'];
const PRODUCT = '(?:item|product|article|artikel|material|part)';
const DISH = `(?:dish|menuitem|(?:parent|finished|end|assembly|kit|bundle|composite|sales|sold|menu)(?:${PRODUCT}|goods?)?|recipe|meal|gericht|rezept|speise|plat|recette|plato|receta|ricetta|gerecht|recept)`;
/** What Odoo puts before the columns of a bill's lines, and ERPNext after them. */
const [OF_LINE, OF_ITEMS] = ['bomline(?:s|ids)', '(?:bom)?items?'];
const COMPONENT = `(?:(?:component|ingredient|child|included|stock|inventory)${PRODUCT}?|rawmaterial|zutat|komponente|composant|componente|ingrediente|${OF_LINE}(?:component|product))`;
const QUANTITY = '(?:qty|quantity|menge|quantite|cantidad|quantita|hoeveelheid)';
const UNIT = '(?:product)?(?:unit|uom|unitofmeasure|measure|einheit|unite|unidad|um)(?:code|id|name)?';

const picked = (...ranks: string[]): { picks: ColumnPick[] } => ({
  picks: [{ ranks: ranks.map(spelt), yieldsIfEmpty: true }],
});
/** Its unit may stand in brackets. */
const counted = (...ranks: string[]): { picks: ColumnPick[] } => ({
  picks: [{ ranks: ranks.map((rank) => ({ containing: new RegExp(`^(?:${rank})$`) })) }],
});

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
  const isOfLine = new RegExp(`^${OF_LINE}|${OF_ITEMS}$`).test(keyOf(headerOf(table, 'quantity')));
  return isBare && !isOfLine ? withoutColumns(table, ['batch'], []) : table;
}

const isInUse = ({ fields: { isActive = '', component, quantity }, error }: RecipeRecord): boolean =>
  truthOf(isActive) !== false && (component !== undefined || quantity !== undefined || !error);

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
        `${DISH}${NUMBER}|matnr`,
        `${DISH}${NAME}|product(?:template|tmplid)?`,
        `${PRODUCT}?${NUMBER}`,
        `${PRODUCT}${NAME}|name`,
        'productionbomno',
      ),
    ),
    component: text(
      'Component',
      'An item, or another product with a recipe.',
      picked(
        `${COMPONENT}${NUMBER}|skuofincludeditem|itemcode${OF_ITEMS}|idnrk`,
        `${COMPONENT}${NAME}`,
        `${PRODUCT}?${NUMBER}`,
        `${PRODUCT}${NAME}`,
      ),
    ),
    quantity: units('Quantity', 'Of the component, in one dish or in one batch.', {
      picks: [
        {
          ranks: [
            spelt(
              `(?:${OF_LINE}|component|ingredient|child)(?:product)?${QUANTITY}|${QUANTITY}(?:${OF_ITEMS}|ofincludeditem)`,
            ),
            {
              containing: new RegExp(
                `^(?:${QUANTITY}|amount|usage)per(?:parent|assembly|kit|bundle|unit|dish|portion|serving|batch)?$`,
              ),
            },
            { containing: new RegExp(`^(?:${QUANTITY}(?:used|required|needed)?|amount|usage|weight|grams)$`) },
          ],
        },
      ],
    }),
    unit: text('Unit', "What the quantity counts, where that is not the component's unit.", {
      ...picked(`(?:${OF_LINE}|component|ingredient|recipe)${UNIT}|${UNIT}${OF_ITEMS}`, `${UNIT}|meins`),
    }),
    batch: {
      title: 'Yield',
      schema: bounded(
        { title: 'Yield', meaning: 'How many the recipe makes. Default: 1.', unit: 'number' },
        { exclusiveMinimum: 0 },
      ),
      ...counted(
        `(?:recipe|batch)?yield(?:${QUANTITY})?|(?:base|batch|output)(?:${QUANTITY}|size)|portions|servings|serves|makes|bmeng|basismenge|portionen`,
        `(?:product)?${QUANTITY}`,
      ),
    },
    batchUnit: text('Yield unit', 'What the yield counts, for a recipe that others use by weight.', {
      ...picked(`(?:yield|batch|base|output)${UNIT}|bmein`, `(?:item)?${UNIT}`),
    }),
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
