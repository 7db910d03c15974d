import { definedIn } from '../../contract/bag.ts';
import { refusal } from '../../contract/errors.ts';
import { split } from '../../item/columns.ts';
import type { Payable } from '../../shop/payables.ts';
import { Payables } from '../../shop/payables.ts';
import { date, text } from './columns.ts';
import { requireSound } from './defaults.ts';
import type { TableRecord } from './record.ts';
import { recordTable } from './record-table.ts';

export const payables = recordTable<TableRecord<Partial<Payable>>>({
  name: 'payables',
  title: 'Payables',
  sheetNames:
    /^(?:(?:accounts)?payables?|(?:open|unpaid|supplier|vendor)(?:bills|invoices)|verbindlichkeiten|offeneposten)$/,
  fileNames: /payables?|(?:open|unpaid|supplier|vendor).?(?:bills|invoices)|verbindlichkeit/,
  mayBeOtherSheet: true,
  needsNoIds: true,
  hasSigns: true,
  columns: {
    id: text('Reference', 'Of the invoice, or of the open order that it is for.', {
      names: split('reference|ref|invoice|invoice no|invoice number|bill|bill no|document no|number|rechnungsnummer'),
    }),
    payOn: date('Pay on', 'The day on which it will be paid.', {
      names: split('pay on|pay date|payment date|due|due on|due date|date due|fällig am|fälligkeit|échéance'),
      phrases: ['date'],
    }),
    amount: {
      title: 'Amount',
      schema: Payables.items.properties.amount,
      names: split(
        'amount|amount due|outstanding|outstanding amount|open amount|remaining amount|balance|owed|betrag|montant',
      ),
      phrases: ['total|value'],
    },
    supplier: text('Supplier', 'To whom it is owed.', {
      names: split('supplier|vendor|supplier name|vendor name|lieferant|fournisseur'),
    }),
    location: text('Store', 'Whose it is. It then counts in a plan for that store alone.', {
      names: split('store|shop|branch|filiale'),
    }),
  },
  notes: { required: { payOn: [], amount: [] } },
  template: ['id', 'payOn', 'amount', 'supplier', 'location'],
  example: { id: 'INV-2210', payOn: '2027-01-08', amount: 164.2 },
  joinToRequest(rows) {
    requireSound('payables', rows);
    const lacking = rows.find(({ fields }) => fields.payOn === undefined || fields.amount === undefined);
    if (lacking)
      throw refusal(
        'invalid-request',
        `In payables: Row ${lacking.source.row} needs both a day to pay and an amount. Give them, or remove it.`,
        '/payables',
      );
    return {
      payables: rows.map(({ id, fields: { payOn, amount, supplier, location } }) =>
        definedIn({ reference: id, payOn, amount, supplier, location }),
      ),
    };
  },
});
