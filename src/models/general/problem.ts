import { outOfRange, refusal, unlessRefused } from '../../contract/errors.ts';
import type { Warning } from '../../contract/warnings.ts';
import { precise } from '../../contract/wording.ts';
import { worked } from '../../contract/work.ts';
import { Deal } from '../../inventory/cycle/ordering/deal.ts';
import { orderOf } from '../../inventory/cycle/ordering/order-search.ts';
import { SAME_QUANTITY } from '../../inventory/cycle/stock.ts';
import { orderable, type QuantityRange } from '../../inventory/packs.ts';
import { tierOf } from '../../inventory/price-tiers.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import { limitsOf, tiersOf } from '../../item/parts.ts';
import { optionOnDay, type PaymentOption, paymentOf, paymentOptions, type Terms } from '../../item/payment.ts';
import { noQuantityFits } from '../../item/refusals.ts';
import { inputWarnings } from '../../item/warnings.ts';
import { paymentLabel, tierLabel } from '../../item/wording.ts';
import { lowest } from '../../numerics/lowest.ts';
import type { CycleCurves, Series } from '../cycle/curves.ts';
import { cycleCurves } from '../cycle/curves.ts';
import type { Costing, Problem, Solution } from '../model.ts';
import { bindingFields } from './binding.ts';
import { cycleWarnings } from './cycle-warnings.ts';
import { itemOf } from './item.ts';
import { type Market, searchMarket } from './market.ts';
import { quantitiesAround } from './neighbourhood.ts';
import { type GeneralPlan, levelIn, type Purchase, planOf } from './plan.ts';
import { noFiniteOptimum } from './refusals.ts';
import { runnersUp } from './runners-up.ts';
import type { Decision, Parameters } from './schema.ts';
import { summarise } from './summary.ts';
import { violationsOf } from './violations.ts';
import { planWarnings } from './warnings.ts';

/** To set one up, beside its search. */
const STEPS_PER_DEAL = 30;

/** A real item with some demand. */
export class GeneralProblem implements Problem<Decision, GeneralPlan, CycleCurves> {
  private readonly parameters: Parameters;
  private readonly terms: Terms;
  private readonly market: Market;
  private readonly limits: QuantityRange;

  constructor(parameters: Parameters, terms: Terms) {
    this.parameters = parameters;
    this.terms = terms;
    this.market = {
      item: itemOf(parameters),
      tiers: tiersOf(parameters),
      options: paymentOptions(terms.asRead),
      multiple: parameters.orderMultiple,
    };
    this.limits = limitsOf(parameters);
  }

  solve(): Solution<GeneralPlan> {
    const { market, limits, parameters } = this;
    if (!orderable(limits, market.multiple)) throw noQuantityFits(parameters);
    worked(STEPS_PER_DEAL * market.tiers.length * market.options.length);
    const offers = searchMarket(market, limits);
    const best = lowest(offers.packed);
    if (!best) throw outOfRange();
    if (best.unbounded) throw noFiniteOptimum(best.unbounded, parameters);
    return {
      best: this.plan(best),
      alternatives: () => {
        const alternatives = [];
        for (const offer of runnersUp(market, offers, best)) {
          const plan = unlessRefused(() => this.plan(offer));
          if (!plan) continue;
          const tier = market.tiers.length > 1 ? `${tierLabel(offer.deal.tier)}, ` : '';
          alternatives.push({ label: tier + this.label(plan), plan });
        }
        return alternatives;
      },
      binding: () => bindingFields(parameters, { market, limits, offers, best }),
    };
  }

  cost({ orderQuantity, shortageTime = 0, paymentDays }: Decision): Costing<GeneralPlan> {
    const options = paymentDays === undefined ? this.market.options : [optionOnDay(this.terms.asRead, paymentDays)];
    return this.costBestOf(options, orderQuantity, shortageTime);
  }

  keep({ policy, option }: GeneralPlan): Costing<GeneralPlan> {
    const options = this.market.options.filter(({ id }) => id === option);
    return this.costBestOf(options, policy.orderQuantity, policy.shortageTime);
  }

  label({ payment }: GeneralPlan): string {
    return paymentLabel(payment, this.terms.asRead);
  }

  summary(plan: GeneralPlan, alternatives: readonly GeneralPlan[]): string {
    return summarise(plan, alternatives, this.parameters.orderMultiple);
  }

  warnings(plan: GeneralPlan): Warning[] {
    const { parameters, terms } = this;
    return planWarnings(parameters, plan).concat(inputWarnings(parameters, terms), cycleWarnings(parameters, plan));
  }

  curves(best: GeneralPlan): CycleCurves {
    const { order } = best.purchase;
    return cycleCurves({
      best,
      label: this.label(best),
      paymentTime: best.payment.days,
      levelAt: (days) =>
        levelIn(this.market.item, order, days === best.policy.stockTime ? order.stock.time : days / DAYS_PER_YEAR),
      neighbourhood: this.neighbourhood(best),
    });
  }

  private neighbourhood({ policy }: GeneralPlan): Series[] {
    const quantities = quantitiesAround(policy.orderQuantity, this.market, this.limits);
    return this.market.options.map((option) => {
      const market = { ...this.market, options: [option], multiple: undefined };
      const plans = quantities.flatMap((quantity) => {
        const [offer] = searchMarket(market, { least: quantity, most: quantity }).packed;
        return (offer && !offer.unbounded && unlessRefused(() => this.plan(offer))) || [];
      });
      return { label: paymentLabel(paymentOf(option, this.terms.asRead), this.terms.asRead), plans };
    });
  }

  private plan(purchase: Purchase): GeneralPlan {
    return planOf(this.parameters, this.terms.asRead, purchase);
  }

  private costBestOf(options: readonly PaymentOption[], quantity: number, shortageDays: number): Costing<GeneralPlan> {
    const { item, tiers } = this.market;
    const shortageTime = shortageDays / DAYS_PER_YEAR;
    this.checkShortage(quantity, shortageTime);
    const purchases = options.map((option) => {
      const deal = new Deal(item, tierOf(tiers, quantity), option);
      const order = orderOf(deal, quantity, shortageTime);
      return { deal, option, order, value: deal.baseline + order.value };
    });
    const cheapest = lowest(purchases);
    if (!cheapest) throw outOfRange();
    const plan = this.plan(cheapest);
    return { plan, violations: violationsOf(this.parameters, this.terms.asRead.netDays, plan) };
  }

  private checkShortage(quantity: number, shortageTime: number): void {
    if (shortageTime > 0 && !this.parameters.shortage) {
      const message =
        'policy.shortageTime plans a stock-out, but the item allows none. Give parameters.shortage with its costs, or leave out shortageTime.';
      throw refusal('infeasible', message, '/policy/shortageTime');
    }
    const backorders = this.market.item.backlog.backordersAfter(shortageTime);
    if (backorders > quantity * (1 + 8 * SAME_QUANTITY)) {
      const message = `policy.shortageTime gathers ${precise(backorders)} backorders, more than policy.orderQuantity (${quantity}) can fill. Order more, or shorten the stock-out.`;
      throw refusal('infeasible', message, '/policy/shortageTime', '/policy/orderQuantity');
    }
  }
}
