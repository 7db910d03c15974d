import { describe, expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { attempt, refusalOf } from '../support/checks.ts';
import { paymentTerms } from '../support/fixtures.ts';
import { PLAIN } from '../support/items.ts';

const solve = (text) => optimize('general', { parameters: { ...PLAIN, paymentTerms: text, leadTimeDays: 9 } });
const net = (netDays, ...pairs) => ({ netDays, discounts: pairs.map(([percent, days]) => ({ percent, days })) });

function expectRefused(text) {
  const { code, message, errors } = refusalOf(() => solve(text));
  expect([code, errors[0].pointer]).toEqual(['invalid-request', '/parameters/paymentTerms']);
  expect(message).toContain('netDays');
}

describe('payment terms from ERPs and invoices', () => {
  it.each(paymentTerms.map((terms) => [terms.text, terms]))('%s', (text, { expected, mayRefuse }) => {
    const outcome = attempt(() => solve(text));
    if (expected === 'refuse' || (mayRefuse && outcome instanceof Error)) expectRefused(text);
    else expect(solve(text).payment.terms).toEqual(expected === 'prepaid' ? net(-9) : expected);
  });
});

describe('other spellings', () => {
  it.each([
    ['N30', net(30)],
    ['NET-45', net(45)],
    ['Net 0', net(0)],
    ['  net   60 days. ', net(60)],
    ['30 days net', net(30)],
    ['Net 30 days from invoice date', net(30)],
    ['2 months', net(60)],
    ['1/10 n/30', net(30, [1, 10])],
    ['2/10,n/30', net(30, [2, 10])],
    ['3/10,1/20,n/45', net(45, [3, 10], [1, 20])],
    ['2%/10, Net 30', net(30, [2, 10])],
    ['2% 10 - Net 30', net(30, [2, 10])],
    ['1.5/15 net 45', net(45, [1.5, 15])],
    ['.5% 10 net 30', net(30, [0.5, 10])],
    ['1 1/2% 10 Net 30', net(30, [1.5, 10])],
    ['1½% 10 Net 30', net(30, [1.5, 10])],
    ['Net 30, 2% 10', net(30, [2, 10])],
    ['Net 30 (2/10)', net(30, [2, 10])],
    ['Net 30/2% 10', net(30, [2, 10])],
    ['2% 10 days 1% 20 days net 30 days', net(30, [2, 10], [1, 20])],
    ['10 Tage 2,5 % Skonto, 30 Tage netto', net(30, [2.5, 10])],
    ['8 Tage 3%, 14 Tage 2%, 30 Tage ohne Abzug', net(30, [3, 8], [2, 14])],
    ['2% escompte 10 jours, 30 jours net', net(30, [2, 10])],
    ['3% cash, net 30', net(30, [3, 0])],
    ['15% discount within 5 days, net 30', net(30, [15, 5])],
    ['EOM', net(15)],
    ['EOM+30', net(45)],
    ['CM+1M', net(45)],
    ['60 gg fine mese', net(75)],
    ['20th of the following month', net(35)],
    ['2/10 EOM, n/30 EOM', net(45, [2, 25])],
    ['100% in advance', net(-9)],
    ['Vorkasse', net(-9)],
    ['Net 30 T/T', net(30)],
    ['30 days credit', net(30)],
    ['Net 30 days date of invoice', net(30)],
    ['1-1/2% 10 net 30', net(30, [1.5, 10])],
    ['by the 10th of next month', net(25)],
  ])('reads %s', (text, expected) => {
    expect(solve(text).payment.terms).toEqual(expected);
  });

  it.each([
    ...[
      '',
      'net',
      '30',
      '0001',
      'Net -10',
      'Net 1.000',
      'Net 1,000',
      'Net 30 60',
      'Net 30 or 60',
      'Net 30-60',
      'Net 30.5',
    ],
    ...['30/60 net 90', '50% now, net 30', '10% on delivery, net 30', '3 x 30 days'],
    ...[
      '2/10',
      '2% net 30',
      '2% after 10 days, net 30',
      '2/10 net 30 net 60',
      '2/10, 1/10, net 30',
      'net 30 with discount',
    ],
    ...[
      '2/10, n/30 EOM',
      'Net 30th',
      'Net 45 prox',
      'prox',
      '30 days before delivery',
      '30 days in advance',
      'Net 30 business days',
    ],
    ...[
      'Net 30, 1.5% per month',
      'Net 30 <b>',
      'Net 2026',
      'constructor',
      'not net 30',
      'Net 30 €5',
      'Net 30 %',
      'Net 30/60',
    ],
    ...['10% due in 30 days, net 60', '5% due on receipt, net 30', '2% payable on delivery, net 90', '5% now, net 30'],
    ...['CM-5D', 'EOM-10 days', 'Net 30 by 3/15', 'Net 30, invoice date 6/30', 'Due 25 current month'],
    ...['End of next month by the 15', 'net by the 15'],
    ...['30% now, 60% net 30', '60% now, 60% net 30', '30% now, balance', '100% now, balance 30 days', 'deposit'],
    ...[
      '2% 10 days, balance 30 days',
      '2/10, balance net 30',
      '30, 60 or 90 days',
      '1/3 30, 60',
      '90/60/30',
      '5/10/15',
    ],
    ...['50% now, 50% 2/10 net 30', '30% now, balance 60 days, 2% discount', '3 instalments', '50% or 50% net 30'],
    ...['on the 10th', '90 days, on the 32nd', '30 days after EOM, on the 10th'],
  ])('refuses %j', expectRefused);
});

describe('instalments', () => {
  it.each([
    ['50% on order, 50% net 30', 10.5],
    ['50% advance, 50% on delivery', -4.5],
    ['50% advance + 50% net 30', 10.5],
    ['50% upfront / 50% in 30 days', 10.5],
    ['30% deposit, balance due in 60 days', 39.3],
    ['Deposit 30%, net 60', 39.3],
    ['30% now and the remaining 70% after 60 days', 42],
    ['30% Anzahlung, Rest 30 Tage netto', 18.3],
    ['Acompte 30%, solde à 30 jours fin de mois', 28.8],
    ['1/3 30, 60, 90', 60],
    ['1/3 now 1/3 30 days 1/3 60 days', 30],
    ['33.33% net 30, 33.33% net 60, 33.33% net 90', 60],
    ['30/60/90', 60],
    ['Net 30, 60 and 90 days', 60],
    ['30/60/90 gg fine mese', 75],
    ['2 instalments, 30/60 days', 45],
    ['1/2 10, 1/2 30', 20],
    [{ netDays: 60, instalments: [{ percent: 30, days: -10 }] }, 39],
  ])('costs %j on their mean day, and says so', (terms, netDays) => {
    const { payment, warnings, objective } = solve(terms);
    expect([payment.terms, objective]).toEqual([net(netDays), solve({ netDays }).objective]);
    expect(warnings.find(({ code }) => code === 'instalments-averaged').message).toContain(`day ${netDays}`);
  });

  it.each([
    [{ instalments: [60, 50].map((percent) => ({ percent, days: 0 })) }, 'more than 100%'],
    [{ instalments: [{ percent: 30, days: 90 }] }, 'after netDays'],
    [{ instalments: [{ percent: 30, days: 0 }], discounts: [{ percent: 2, days: 10 }] }, 'cash discount'],
  ])('refuses %j', (terms, complaint) => {
    expect(refusalOf(() => solve({ netDays: 60, ...terms })).message).toContain(complaint);
  });
});
