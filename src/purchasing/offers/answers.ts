import { dateOf, dayOf } from '../../contract/dates.ts';
import { precise } from '../../contract/wording.ts';
import { lossAt } from '../../inventory/daily/today/losses.ts';
import type { Action, AnsweredLine } from '../answers.ts';
import { dayAhead } from '../groups.ts';
import { amountsOf } from '../order/amounts.ts';
import { answeredLine, optionsOf, supplyOf } from '../order/answered-line.ts';
import { wholeRange } from '../order/candidates.ts';
import { lineStateOf } from '../order/line-state.ts';
import type { PricedLine } from '../order/pricing.ts';
import { amountOf, dayInWords, money } from '../order/wording.ts';
import type { Award } from './awards.ts';
import { boughtBy, withBought } from './awards.ts';
import { offersOf } from './needs.ts';

/* An item's two lines in words: that of the offer, and that of its usual supplier. */

type Answered = AnsweredLine & { actions: Action[] };

function offerSummary({ bid, quantity }: Award): string {
  const { input, usual, merit, best, points, arrival } = bid;
  const { today } = input.group;
  const amount = (units: number): string => amountOf(units, input.parameters.orderMultiple);
  const other = usual.input.group.supplier ?? 'its usual supplier';
  const when = arrival === 0 ? 'today' : `on ${dayInWords(today + arrival, today)}`;
  const reasons = {
    gap: `, since it comes ${when}, and the shelf may run empty before ${other} delivers`,
    price: `, since it costs less than from ${other}`,
    terms: `, since that suits today better than the packs and limits of ${other}`,
  };
  const gain = lossAt(points, 0) - lossAt(points, quantity);
  return [
    `Order ${amount(quantity)} here${reasons[merit]}.`,
    gain > 0 && `That gains about ${money(gain)} before any delivery cost.`,
    quantity !== best && `On its own ${amount(best)} would be best, but for the supplier's whole order.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Its stock and its outlook are the item's, with both orders. What needs a person stays with the usual line. */
export function answeredOffer(award: Award, usualQuantity: number): Answered {
  const { bid, quantity } = award;
  const { input, usual, schedule, best, points } = bid;
  const { arrivesOn, value } = boughtBy(award);
  const whole = answeredLine(
    { ...usual, input: withBought(usual.input, boughtBy(award)) },
    usualQuantity,
    false,
    schedule,
  );
  const { supplierCode: _code, packs: _packs, packSize: _size, purchaseUnit: _unit, ...ofItem } = whole;
  const options = optionsOf(bid, [...wholeRange(bid), best, quantity]);
  return {
    ...ofItem,
    ...input.echo,
    isOffer: true,
    ...amountsOf(input, bid.goods, quantity),
    bestQuantity: best,
    value,
    loss: lossAt(points, quantity),
    arrivesOn,
    nextOrderOn: dateOf(dayAhead(input.group, lineStateOf(input, undefined).timetable.orderDayFrom(1))),
    summary: offerSummary(award),
    options: options.map(({ load: _load, ...option }) => option),
    ...(input.group.hasDetail && { supply: supplyOf(bid) }),
    binding: [],
    actions: [],
    warnings: [...bid.warnings],
  };
}

/** An offer that has waited is lost unless the buyer comes back for it. */
function reminder(line: PricedLine, { actions }: Answered): string | undefined {
  const { today } = line.input.group;
  const shortOn = actions.find(({ kind }) => kind === 'short')?.date;
  if (!shortOn) return undefined;
  const offer = offersOf(line).find(({ state }) => today + state.timetable.coverOf(0).nextArrival <= dayOf(shortOn));
  const day = offer && dayInWords(today + offer.state.timetable.orderDayFrom(1), today);
  return offer && `Look again on ${day}, when ${offer.input.group.supplier} can still deliver in time.`;
}

/** The usual supplier's line, with a word on its offers. */
export function withOffersTold(line: PricedLine, answered: Answered): Answered {
  const { offers, bought, group } = line.input;
  if (!offers) return answered;
  if (bought) {
    const told = `This allows for ${precise(bought.quantity)} to order from ${bought.supplier}, due ${dayInWords(dayOf(bought.arrivesOn), group.today)}.`;
    return { ...answered, summary: `${answered.summary} ${told}` };
  }
  const told = reminder(line, answered);
  if (!told) return answered;
  const actions = answered.actions.map((one) =>
    one.kind === 'short' ? { ...one, summary: `${one.summary} ${told}` } : one,
  );
  return { ...answered, actions, summary: `${answered.summary} ${told}` };
}
