import type { Warning } from '../../contract/warnings.ts';
import { drawnShare } from '../../inventory/daily/draws.ts';
import type { Product } from '../../inventory/daily/product.ts';
import type { Rule } from '../../inventory/daily/rule.ts';
import { measure } from '../../inventory/daily/runs.ts';
import type { BestRule, Requirements } from '../../inventory/daily/search/best-rule.ts';
import { bestRule, reportedRun, ruleAtFillRate } from '../../inventory/daily/search/best-rule.ts';
import { SEEDS } from '../../inventory/daily/search/tune.ts';
import { netCost } from '../../inventory/ledger.ts';
import { DAYS_PER_YEAR } from '../../inventory/year.ts';
import type { Decision } from '../../item/daily/decision.ts';
import type { DemandPattern } from '../../item/daily/demand.ts';
import type { DailyPlan, Situation } from '../../item/daily/plan.ts';
import { decisionOf, emptyPlan, plansOf } from '../../item/daily/plan.ts';
import { productOf } from '../../item/daily/product.ts';
import { notWorthStocking, searchCutShort } from '../../item/daily/warnings.ts';
import { requireWorkable } from '../../item/daily/workable.ts';
import type { PaymentOption } from '../../item/payment.ts';
import { optionOnDay } from '../../item/payment.ts';
import { holdingIsFree } from '../../item/refusals.ts';
import { paymentViolations, quantityViolations } from '../../item/violations.ts';
import { paymentLabel, tierLabel } from '../../item/wording.ts';
import type { Costing, Problem, Solution } from '../model.ts';
import { checkDecision } from './checks.ts';
import type { DailyCurves } from './curves.ts';
import { dailyCurves } from './curves.ts';
import { asItActs, ruleOf } from './decision.ts';
import { bindingOf, rulesInOtherTiers } from './reasons.ts';
import { isStockLimited, targetOutOfReach } from './refusals.ts';
import { summariseRule } from './summary.ts';
import { expiryWarnings, ruleWarnings } from './warnings.ts';

/** A real item with some demand, which varies from day to day. */
export class DailyProblem implements Problem<Decision, DailyPlan, DailyCurves> {
  private readonly situation: Situation;
  private readonly demand: DemandPattern;
  private readonly requirements: Requirements;
  private readonly notes: readonly Warning[];
  private found: BestRule | undefined;
  private notWorthIt: DailyPlan | undefined;

  /** `notes` are the warnings about the input. */
  constructor(situation: Situation, demand: DemandPattern, simulatedYears: number, notes: readonly Warning[]) {
    const { targetFillRate = 0, levelsByWeekday = false } = situation.parameters;
    this.situation = situation;
    this.demand = demand;
    this.requirements = {
      target: targetFillRate,
      isByWeekday: levelsByWeekday,
      leastDays: simulatedYears * DAYS_PER_YEAR,
    };
    this.notes = notes;
  }

  get leastSteps(): number {
    return this.requirements.leastDays * drawnShare(this.situation.product.timetable);
  }

  solve(): Solution<DailyPlan> {
    const { situation, requirements } = this;
    const { product } = situation;
    const found = this.search();
    const [best, ...otherPayments] = plansOf(
      situation,
      decisionOf(product, found.pairs, requirements.isByWeekday),
      found.measured,
    );
    if (best.service.fillRate < requirements.target)
      throw targetOutOfReach(requirements.target, best.service.fillRate, product);

    const nothing = this.emptyPlan();
    const mayGoWithout = requirements.target === 0 && product.goods.backlogFraction === 0;
    if (mayGoWithout && netCost(nothing.ledger) <= netCost(best.ledger)) {
      this.notWorthIt = nothing;
      return { best: nothing, alternatives: () => [], binding: () => [] };
    }
    return {
      best,
      alternatives: () => [
        ...otherPayments.map((plan) => ({ label: this.label(plan), plan })),
        ...this.otherTiers(found),
      ],
      binding: () => bindingOf(situation, found),
    };
  }

  cost(decision: Decision): Costing<DailyPlan> {
    const { terms, options } = this.situation;
    checkDecision(decision, this.situation.parameters);
    return this.costUnder(
      decision,
      decision.paymentDays === undefined ? options : [optionOnDay(terms.asRead, decision.paymentDays)],
    );
  }

  keep({ decision, option }: DailyPlan): Costing<DailyPlan> {
    const same = this.situation.options.filter(({ id }) => id === option);
    return this.costUnder(decision, same.length > 0 ? same : this.situation.options);
  }

  label({ payment, option }: DailyPlan): string {
    return option === undefined ? 'order nothing' : paymentLabel(payment, this.situation.terms.asRead);
  }

  summary(plan: DailyPlan, alternatives: readonly DailyPlan[]): string {
    return summariseRule(this.situation, plan, alternatives);
  }

  warnings(plan: DailyPlan): Warning[] {
    const score =
      plan === this.notWorthIt ? [notWorthStocking(this.situation.parameters)] : ruleWarnings(this.situation, plan);
    const effort = this.situation.product.budget.wasShort ? [searchCutShort()] : [];
    return [...score, ...effort, ...expiryWarnings(this.situation.product), ...this.notes];
  }

  curves(best: DailyPlan): DailyCurves {
    const { situation, requirements } = this;
    const { product } = situation;
    const found = this.search();
    const planFor = (target: number): DailyPlan | undefined => {
      const { pairs, measured } = ruleAtFillRate(found, target, requirements.isByWeekday);
      const [plan] = plansOf(situation, decisionOf(product, pairs, requirements.isByWeekday), measured);
      return plan.service.fillRate >= target ? plan : undefined;
    };
    return dailyCurves(best, this.label(best), { product, found, planFor });
  }

  private search(): BestRule {
    const { product } = this.situation;
    if (!this.found) {
      if (!isStockLimited(product)) throw holdingIsFree();
      requireWorkable(product);
      this.found = bestRule(product, this.requirements);
    }
    return this.found;
  }

  private emptyPlan(): DailyPlan {
    return emptyPlan(this.situation.parameters, this.situation.terms.asRead, this.demand);
  }

  private otherTiers(found: BestRule): { label: string; plan: DailyPlan }[] {
    const { product } = this.situation;
    return rulesInOtherTiers(product, found).map(({ tier, pair }) => {
      const decision = decisionOf(product, [pair], false);
      const measured = measure(product, ruleOf(decision, product), {
        seed: SEEDS.report,
        costError: 0.02,
        fillRateError: Infinity,
        mostSteps: 500_000,
      });
      const [plan] = plansOf(this.situation, decision, measured);
      return { label: `${tierLabel(tier)}, ${this.label(plan)}`, plan };
    });
  }

  private costUnder(given: Decision, options: readonly PaymentOption[]): Costing<DailyPlan> {
    const { parameters, terms } = this.situation;
    const product = productOf(parameters, terms.asRead, options, this.demand);
    const decision = asItActs(given, product);
    const rule = ruleOf(decision, product);
    requireWorkable(product, rule);
    const measured = reportedRun(product, rule, this.requirements);
    const [costed] = plansOf({ ...this.situation, options, product }, decision, measured);
    const plan =
      measured.tally.orders === 0 && product.goods.backlogFraction === 0 && !mayOrder(rule, product)
        ? this.emptyPlan()
        : costed;
    const { target } = this.requirements;
    const missed = {
      field: 'targetFillRate',
      message: `The rule serves ${Number(plan.service.fillRate.toFixed(4))} of demand at once, below the target of ${target}.`,
    };
    const violations = [
      ...(decision.orderQuantity === undefined ? [] : quantityViolations(parameters, decision.orderQuantity)),
      ...(plan.service.fillRate < target ? [missed] : []),
      ...(plan.tally ? paymentViolations(plan.payment, terms.asRead.netDays) : []),
    ];
    return { plan, violations };
  }
}

/** Whether an empty shelf makes the rule order. */
function mayOrder({ reorderPoints, orderUpTos }: Rule, { timetable }: Product): boolean {
  return timetable.orderSlots.some((slot) => (reorderPoints[slot] as number) >= 0 && (orderUpTos[slot] as number) > 0);
}
