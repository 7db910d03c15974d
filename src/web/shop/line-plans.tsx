import type { VNode } from 'preact';
import { type Span, sharedDays, spanOf } from '../../kept/dates.ts';
import { inForce, type Plan } from '../../kept/plans.ts';
import type { AnsweredLine } from '../../purchasing/answers.ts';
import { money, percent } from '../format.ts';
import { PlanList, type PlanListProps } from './plans.tsx';

/** A driver's factor has four digits. */
const ROUNDING = 1.001;

const factorOf = ({ percentMore }: Plan): number => ROUNDING * (1 + (percentMore ?? Number.NaN) / 100);

/** Of promotions on one day the service takes the largest uplift and the lowest price, which may not be the buyer's latest. */
function overruledIn(plans: readonly Plan[], { forecastDrivers = [] }: AnsweredLine): string[] {
  const given = forecastDrivers.filter(({ cause, basis }) => cause === 'promotion' && basis === 'given');
  return plans.flatMap((plan, at) => {
    const overruled = (what: string, by: Span, reason: string): string[] => {
      const days = sharedDays(plan, by);
      return days ? [`Your ${what} does not count on ${spanOf(days.from, days.to)}. ${reason}`] : [];
    };
    const byUplift = given.flatMap((driver) => {
      const { factor } = driver;
      if (!(factor > factorOf(plan))) return [];
      const has = `has ${percent(Math.abs(factor - 1), 0)} ${factor > 1 ? 'more' : 'less'}, and the larger counts`;
      const isOwn = plans.some((other) => sharedDays(other, driver) && factorOf(other) >= factor);
      const reason = isOwn
        ? `The one for all stores ${has}. Remove it.`
        : `A promotion in your files ${has}. Change it there.`;
      return overruled(`${plan.percentMore}%`, driver, reason);
    });
    const { price = 0 } = plan;
    const cheaper = plans.slice(0, at).filter((other) => (other.price ?? price) < price);
    const reason = 'The one for all stores has a lower price, and the lower counts. Remove it.';
    return [...byUplift, ...cheaper.flatMap((other) => overruled(`price of ${money(price)}`, other, reason))];
  });
}

interface Props extends PlanListProps {
  readonly line: AnsweredLine;
  readonly location: string | undefined;
  readonly today: string;
  readonly isOpen: boolean;
}

/** The promotions that the buyer has added to a line, and why one has no effect. */
export function LinePlans({ plans, line, location, today, isOpen, ...list }: Props): VNode | null {
  const own = plans.filter(
    (plan) =>
      plan.kind === 'promotion' &&
      plan.id === String(line.id) &&
      plan.to >= today &&
      (plan.location === undefined || plan.location === location),
  );
  if (own.length === 0) return null;
  return (
    <div class="plans">
      {isOpen && <PlanList plans={own} {...list} />}
      {overruledIn(inForce(own), line).map((reason) => (
        <p class="notice warning" key={reason}>
          <strong>Check:</strong> {reason}
        </p>
      ))}
    </div>
  );
}
