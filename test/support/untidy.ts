import { countDraw, gammaDraw, normal, randomFrom } from './daily-simulator.ts';
import { dateAt } from './sales.ts';
import { mean } from './uncertain.ts';

/*
 * A shop as it is run: counted seldom, with stock that goes missing, half of the waste written down, no sold-out day
 * marked, and suppliers who may fail. It goes unit by unit, and shares no code with the engine.
 */

const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
export const NEVER_FAILS = { lateShare: 0, missedShare: 0, shortShare: 0, shortDatedShare: 0 };
/** One late, one who delivers short, one who delivers old goods, and one who seldom does any. */
export const FAILING = [
  { lateShare: 0.25, missedShare: 0.02, shortShare: 0.08, shortDatedShare: 0.1 },
  { lateShare: 0.08, missedShare: 0.1, shortShare: 0.25, shortDatedShare: 0.08 },
  { lateShare: 0.12, missedShare: 0.03, shortShare: 0.1, shortDatedShare: 0.4 },
  { lateShare: 0.04, missedShare: 0.02, shortShare: 0.05, shortDatedShare: 0.05 },
];

/** Days count from `first`. All its luck goes by the day, so every rule meets the same. */
export class UntidyLine {
  /** Each unit's last selling day, the oldest first. */
  shelf = [];
  book = 0;
  coming = [];
  records = { sales: [], counts: [], deliveries: [], waste: [] };
  units = { demand: 0, lost: 0, wasted: 0 };
  soldOut = new Set();

  /** `truckSeed` is its supplier's. `share` of its customers take the freshest. */
  constructor(facts) {
    Object.assign(this, { faults: NEVER_FAILS, countEvery: 28, lossRate: 0.005, isClosed: () => false }, facts);
    this.sold = [...this.demand];
  }

  date = (day) => dateAt(day, this.first);
  weekday = (day) => WEEK[(new Date(this.first).getUTCDay() + 6 + day) % 7];
  luck = (kind, day, seed = this.seed) => randomFrom(seed * 1_000_003 + kind * 7919 + day * 104_729);
  canOrder = (day) => !this.isClosed(day) && (this.parameters.orderDays ?? WEEK).includes(this.weekday(day));
  openFrom = (day) => (this.isClosed(day) ? this.openFrom(day + 1) : day);

  dueOf(day) {
    const { leadTimeDays, deliveryDays = WEEK } = this.parameters;
    let due = day + leadTimeDays;
    while (this.isClosed(due) || !deliveryDays.includes(this.weekday(due))) due++;
    return due;
  }

  count(day) {
    this.book = this.shelf.length;
    if (this.records.counts.at(-1)?.date !== this.date(day))
      this.records.counts.push({ date: this.date(day), quantity: this.book });
  }

  order(day, ordered, due = this.dueOf(day)) {
    const { faults, parameters } = this;
    const [truck, own] = [this.luck(0, due, this.truckSeed), this.luck(1, due)];
    const delay = truck() < faults.lateShare ? 1 + Number(truck() < 0.3) : 0;
    const [isMissed, isShort, isOld] = [faults.missedShare, faults.shortShare, faults.shortDatedShare].map(
      (share) => own() < share,
    );
    const quantity = isMissed ? 0 : Math.round(ordered * (isShort ? 0.25 + 0.5 * own() : 1));
    const daysLost = isOld ? Math.ceil(own() * Math.floor(parameters.shelfLifeDays / 2)) : 0;
    this.coming.push({ day, due, comes: this.openFrom(due + delay), ordered, quantity, daysLost });
  }

  pass(day) {
    const { records, shelf } = this;
    const date = this.date(day);
    for (const { quantity, ordered, due, daysLost, ...order } of this.coming.filter(({ comes }) => comes === day)) {
      const last = day + this.parameters.shelfLifeDays - 1 - daysLost;
      shelf.push(...Array(quantity).fill(last));
      this.book += quantity;
      const dates = {
        orderedOn: this.date(order.day),
        dueOn: this.date(due),
        ...(quantity && { expiresOn: this.date(last) }),
      };
      records.deliveries.push({ date, quantity, ordered, ...dates });
    }
    this.coming = this.coming.filter(({ comes }) => comes > day);
    shelf.sort((one, other) => one - other);
    const [random, demand] = [this.luck(2, day), this.demand[day]];
    const sold = Math.min(demand, shelf.length);
    const isWritten = random() < 0.5;
    const theft = random();
    for (let unit = 0; unit < sold; unit++) shelf.splice(random() < this.share ? -1 : 0, 1);
    if (shelf.length === 0) this.soldOut.add(day);
    const wasted = shelf.splice(0, shelf.filter((last) => last <= day).length).length;
    if (wasted > 0 && isWritten) records.waste.push({ date, quantity: wasted });
    shelf.splice(0, Math.floor(this.lossRate * shelf.length + theft));
    this.book -= sold + (isWritten ? wasted : 0);
    this.sold[day] = sold;
    records.sales.push({ date, quantity: sold });
    for (const [name, units] of Object.entries({ demand, lost: demand - sold, wasted })) this.units[name] += units;
  }

  /** An ERP's: up to the last eight weeks' weekday means until the delivery after this one, and `z` deviations, by the book. */
  usual(day, z) {
    if (!this.canOrder(day)) return 0;
    let next = day + 1;
    while (!this.canOrder(next)) next++;
    let [level, variance] = [0, 0];
    for (let ahead = day; ahead < this.dueOf(next); ahead++) {
      const same = Array.from({ length: 8 }, (_, week) => day + ((ahead - day) % 7) - 7 * (week + 1));
      const past = same.filter((one) => one >= 0 && !this.isClosed(one)).map((one) => this.sold[one]);
      if (this.isClosed(ahead) || past.length < 2) continue;
      level += mean(past);
      variance += (mean(past.map((one) => (one - mean(past)) ** 2)) * past.length) / (past.length - 1);
    }
    const position = this.coming.reduce((sum, { ordered }) => sum + ordered, Math.max(this.book, 0));
    const { orderMultiple = 1 } = this.parameters;
    return Math.max(Math.ceil((level + z * Math.sqrt(variance) - position) / orderMultiple - 1e-9), 0) * orderMultiple;
  }

  /** As a request has it. */
  item() {
    const { id, supplier, parameters, records, coming } = this;
    const openOrders = coming.map(({ ordered, due }) => ({ quantity: ordered, arrivesOn: this.date(due) }));
    return { id, supplier, parameters, ...records, openOrders };
  }

  /** Lost margin plus waste, and the margin of all demand. */
  get money() {
    const { sellingPrice, unitCost } = this.parameters;
    const { demand, lost, wasted } = this.units;
    return { loss: lost * (sellingPrice - unitCost) + wasted * unitCost, margin: demand * (sellingPrice - unitCost) };
  }
}

/** Takes the lines through the days before `end`, and scores those from `scored`. `decide` gives each a quantity, or that and its due day. */
export function live(lines, { start, scored = start, end }, decide) {
  for (let day = start; day < end; day++) {
    for (const line of lines) {
      if (day === scored) line.units = { demand: 0, lost: 0, wasted: 0 };
      if ((day + line.seed) % line.countEvery === 0) line.count(day);
    }
    for (const [at, order] of decide(lines, day).entries()) {
      const [quantity, due] = [order].flat();
      if (quantity > 0) lines[at].order(day, quantity, due);
      lines[at].pass(day);
    }
  }
  return lines;
}

export const byUsualRule = (z) => (lines, day) => lines.map((line) => line.usual(day, z));
export const requestOf = (lines, day) => ({ today: lines[0].date(day), items: lines.map((line) => line.item()) });

export function quantitiesIn({ orders }, lines) {
  const answered = new Map(orders.flatMap((order) => order.lines.map((line) => [line.id, line])));
  return lines.map(({ id, first }) => {
    const { quantity, arrivesOn = first, error } = answered.get(id);
    if (error) throw new Error(`${id}: ${error.detail}`);
    return [quantity, (Date.parse(arrivesOn) - Date.parse(first)) / 86_400_000];
  });
}

export const shareLost = (lines) => mean(lines.map(({ money }) => money.loss / money.margin));

/** Days of sales before any record, and of records before a rule takes over. */
export const [SALES_ONLY, HISTORY] = [56, 168];
const KINDS = [
  { leadTimeDays: 1, orderDays: ['mon', 'wed', 'fri'], lives: [5, 8, 12] },
  { leadTimeDays: 2, orderDays: WEEK.slice(0, 6), lives: [4, 5, 7] },
  { leadTimeDays: 2, orderDays: ['tue', 'fri'], lives: [6, 9, 14] },
  { leadTimeDays: 1, orderDays: WEEK, lives: [3, 4, 6] },
];

/** Made-up lines on the morning of `HISTORY`, which the usual rule has brought them to. */
export function madeUpLines(seed, { count = 24, days = 280, isReliable = false, life, ...facts } = {}) {
  const random = randomFrom(seed * 31_337);
  const lines = Array.from({ length: count }, (_, at) => {
    const kind = at % KINDS.length;
    const { lives, ...terms } = KINDS[kind];
    const daily = 3 * 12 ** random();
    let level = 1;
    const demand = Array.from({ length: days }, (_, day) => {
      level *= Math.exp(0.01 * normal(random));
      const expected = daily * level * [0.9, 0.85, 0.9, 1, 1.2, 1.4, 0.75][day % 7] * gammaDraw(random, 1, 0.04);
      return countDraw(random, expected, expected);
    });
    const parameters = {
      ...terms,
      unitCost: 1,
      sellingPrice: Number((1.4 + random()).toFixed(2)),
      shelfLifeDays: life ?? lives[Math.floor(3 * random())],
      orderMultiple: Math.max(Math.round(daily * (0.2 + 0.5 * random())), 1),
      holdingRatePerYear: 0.25,
    };
    return new UntidyLine({
      id: `item ${at}`,
      supplier: `supplier ${kind}`,
      first: '2026-01-05',
      seed: 1000 * seed + at,
      truckSeed: 10 * seed + kind,
      share: 0.1 + 0.6 * random(),
      faults: isReliable ? NEVER_FAILS : FAILING[kind],
      parameters,
      demand,
      ...facts,
    });
  });
  return live(lines, { start: SALES_ONLY, end: HISTORY }, byUsualRule(1));
}
