/** What a word or phrase contributes to the terms. */
export type Meaning =
  | 'day'
  | 'week'
  | 'month'
  | 'ordinal'
  /** As in "90 days, on the 10th". */
  | 'onThe'
  | 'net'
  /** Marks the net date as "net" does, but may also stand before a calendar date. */
  | 'due'
  | 'discount'
  | 'monthEnd'
  | 'nextMonthEnd'
  /** Follows a day of the month: "10th prox". */
  | 'ofNextMonth'
  | 'after'
  | 'immediately'
  | 'prepaid'
  | 'separator'
  /** A separator between choices, which instalments are not. */
  | 'or'
  | 'filler'
  /** Filler, but after a percentage it makes that a part payment: "5% payable now". */
  | 'toPay'
  /** Filler, but before a number it makes that a calendar date: "by 3/15". */
  | 'leadsDate'
  | 'instalment'
  | 'deposit'
  | 'balance'
  | 'consignment';

/** Lower case, without accents or dots. English, German, French, Spanish, Italian and Dutch. */
const PHRASES: Record<Meaning, string> = {
  day: 'd|day|days|dys|calendar days|t|tg|tag|tage|tagen|j|jour|jours|dia|dias|g|gg|giorno|giorni|dag|dagen',
  week: 'w|wk|wks|week|weeks|woche|wochen|semaine|semaines|semana|semanas|settimana|settimane|weken',
  month: 'm|month|months|monat|monate|monaten|mois|mes|meses|mese|mesi|maand|maanden',
  ordinal: 'st|nd|rd|th',
  onThe: 'on the|le',
  net: 'n|net|nett|nets|netto|neto|netos|rein netto|ohne abzug|in full|without deduction|without discount|sans escompte',
  due: 'due|fallig',
  discount:
    'discount|disc|cash discount|early payment discount|prompt payment discount|settlement discount|off|skonto|escompte|d escompte|descuento|dto|pronto pago|sconto|korting',
  monthEnd:
    'eom|cm|end of month|end of the month|end of current month|end of the current month|end of this month|month end|current month|monatsende|fin de mois|fin du mois|fdm|fin de mes|fine mese|fm|dffm|einde maand',
  nextMonthEnd:
    'eonm|eofm|end of next month|end of the next month|end of following month|end of the following month|end of month following|ende des folgemonats|fin du mois suivant',
  ofNextMonth:
    'prox|proximo|mfi|of next month|of the next month|of following month|of the following month|of month following|of the month following|next month|following month|des folgemonats|du mois suivant',
  after: 'after|from|nach|apres|despues de|dopo|na',
  immediately:
    'cod|cash|cash on delivery|collect on delivery|on delivery|upon delivery|on receipt|upon receipt|on receipt of invoice|upon receipt of invoice|on invoice|immediate|immediately|now|sofort|sofortige|barzahlung|bei lieferung|bei erhalt|comptant|au comptant|immediat|a reception|a la livraison|contado|al contado|inmediato|contra entrega|immediato|contanti|rimessa diretta|contant',
  prepaid:
    'prepaid|pre paid|prepay|prepayment|pre payment|cia|cwo|pia|cbs|advance|in advance|cash in advance|cash with order|cash before shipment|cash before delivery|up front|upfront|proforma|pro forma|vorkasse|vorauskasse|vorauszahlung|paiement anticipe|d avance|prepago|anticipado|por adelantado|anticipato|vooruitbetaling|on order|upon order|with order|at order|advance payment|before shipment|before delivery|bei bestellung|bei auftrag|a la commande|al pedido|all ordine|bij bestelling',
  separator: 'and|then|und|et|y|e',
  or: 'or|otherwise|else|oder|sonst|ou|sinon|o|of anders',
  filler:
    'within|in|at|if paid|when paid|for payment|terms|term|credit|t / t|with|rog|doi|ard|receipt of goods|from receipt|after receipt|from receipt of goods|after receipt of goods|from delivery|after delivery|from invoice|after invoice|from invoice date|after invoice date|from date of invoice|from the invoice date|from the date of invoice|of invoice|of invoice date|of receipt|of delivery|zahlungsziel|bei|innerhalb|innerhalb von|binnen|mit|abzuglich|ab rechnungsdatum|nach rechnungsdatum|nach erhalt|paiement|reglement|a|sous|date de facture|pago|en|fecha factura|pagamento|entro|df|data fattura|betaling',
  toPay: 'pay|paid|payable|payment|payments|zahlbar|zahlung',
  leadsDate: 'the|by|invoice date|date of invoice',
  instalment:
    'instalment|instalments|installment|installments|equal instalments|equal installments|rate|raten|fois|plazos|cuotas|termijnen',
  deposit: 'deposit|down|down payment|anzahlung|acompte|d acompte|acconto|anticipo|aanbetaling',
  balance: 'balance|rest|remainder|remaining|restzahlung|restbetrag|solde|le solde|saldo|resto|restant',
  consignment: 'consignment|konsignation|kommission|consignation|depot vente|consignacion|conto vendita',
};

export const MEANINGS: ReadonlyMap<string, Meaning> = new Map(
  (Object.keys(PHRASES) as Meaning[]).flatMap((meaning) =>
    PHRASES[meaning].split('|').map((phrase) => [phrase, meaning] as const),
  ),
);

export const MOST_WORDS_IN_PHRASE = Math.max(...[...MEANINGS.keys()].map((phrase) => phrase.split(' ').length));
