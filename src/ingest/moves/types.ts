import type { StatusWords, Verdict } from '../../contract/column-names.ts';
import { keyOf } from '../../tables/words.ts';

/* What the type of a stock move says, in words or as one of SAP's three-digit codes. */

const coded = (codes: string, words: string): RegExp => new RegExp(`^(?:${codes})(?!\\d)|${words}`);

const RETURN = 'return|retour|ruck|devoluc|reso';
const both = (others: string): string => `(?:${others}).*(?:${RETURN})|(?:${RETURN}).*(?:${others})`;
const TO_SUPPLIER = `${both('purchase|supplier|vendor|lieferant|fournisseur|proveedor|fornitore|leverancier')}|^returndelivery|^rucklieferung|^rtv$`;
const FROM_CUSTOMER = `${both('sale|customer|kunde|client|klant')}|refund|^creditnote|^creditmemo`;

/** A move that is only `counted` is a receipt if it comes in, and a sale if it goes out. */
export const MOVE_TYPES: StatusWords = [
  ['excluded', coded('10[3478]|12[45]', '^(?:reserv|allocat|quot|revalu|cancell?ed$|void(?:ed)?$)')],
  ['receipt', coded('10[1256]|12[23]|16[12]|5[01][12]', TO_SUPPLIER)],
  ['sale', coded('2\\d[12]|60[12]|65[1-4]', FROM_CUSTOMER)],
  [
    'waste',
    coded(
      '55[1-6]',
      'wast|scrap|shrink|spoil|writeoff|writtenoff|damag|expir|broken|breakage|theft|stolen|^los[st]$|dispos|discard|dump|donat|abschrift|schwund|verderb|verschrott|^bruch|casse$|demarque|perte|rebut|merma|desguace|desperdicio|caducad|scart|derving',
    ),
  ],
  [
    'opening',
    coded(
      '561',
      '^(?:opening|initial|starting|beginning|start$|(?:balance)?(?:broughtforward|bf$))|anfangsbestand|eroffnung|(?:stock|saldo|inventario|giacenza)ini[tcz]ial|begin(?:voorraad|saldo)',
    ),
  ],
  [
    'adjustment',
    coded('562|7[01]\\d', 'adj|reconcil|correct|korrektur|differen|varian|ajust|rettific|regulari|^found'),
  ],
  [
    'count',
    /^(?:stock|physical|cycle|inventory|shelf|re)*count|stocktak|^(?:physical)?inventory$|^(?:inventur|inventaire|inventario|zahlung|comptage|recuento|conteo|conteggio|telling)/,
  ],
  [
    'transfer',
    coded(
      '[34]\\d\\d|64[1-8]',
      'transfer|internal|^stockentry|^(?:assembly)?output|^production|umlager|umbuch|traslad|traspas|trasferiment|verplaats|overboek',
    ),
  ],
  ['return', new RegExp(`^(?:${RETURN})`)],
  [
    'sale',
    /sale|^sold|^sell|^pos(?:invoice|order)?$|^till|^invoice|^ship|^dispatch|^deliveryorder|consum|^usage|^used|verkauf|verbrauch|^vente|venta|vendita|verkoop/,
  ],
  [
    'receipt',
    /purchas|recei[pv]|^bought|^buy|^restock|^grn?$|^po$|^bill$|wareneingang|einkauf|achat|reception|compra|recepcion|entradademerc|acquisto|ricevimento|inkoop|ontvangst/,
  ],
  [
    'counted',
    /^(?:stock|goods)?(?:in|out)(?:bound|ward|coming|going)?$|^deliver|issue|lieferung|livraison|entrega|consegna|levering|eingang|ausgang|zugang|abgang|entrada|salida|entree|sortie|entrata|uscita|carico/,
  ],
];

const GOES_OUT = coded(
  '10[26]|122|161|5[01]2|2\\d1|601|65[24]|55[135]|562|70[248]|711|64[1357]',
  `${TO_SUPPLIER}|out(?:bound|ward|going)?$|^negative|decrease|issue|^transfer(?:to|shipment)|ausgang|abgang|salida|sortie|uscita|scarico|^(?:h|credit)$`,
);
const COMES_IN = coded(
  '2\\d2|602|65[13]|55[246]|70[137]|712',
  `${FROM_CUSTOMER}|^(?:stock|goods|transfer|adjust(?:ment)?)?in(?:bound|ward|coming)?$|^positive|increase|^found|output|^transfer(?:from|receipt)|eingang|zugang|entrada|entree|entrata|carico|^(?:s|debit)$`,
);

/** 1 for into the stock, −1 for out of it, and 0 where the words do not say. */
export function directionIn(text = ''): number {
  const key = keyOf(text.slice(0, 60));
  return GOES_OUT.test(key) || text === '-' ? -1 : COMES_IN.test(key) || text === '+' ? 1 : 0;
}

export const USUAL_DIRECTIONS: Partial<Record<Verdict, number>> = { receipt: 1, sale: -1, waste: -1 };

/** The header of a column that says why a move was made. */
export const REASON = { saying: /^(?:adjustment|movement)?(?:reason|grund|motivo|motif|causale|reden)(?:code)?$/ };
