import { mean } from '../support/uncertain.ts';
import { FEEDS, ourRule, replay, shopIn } from './mornings.ts';
import { sameWeekdays } from './sales-file.ts';
import { dist, percent, report, whole } from './timing.ts';

/* Replays the last twelve weeks of an id,date,quantity file through the order route, which sees only the past. */

const { planOrders } = await dist('index.js');

/** Up to the last eight weeks' weekday means over lead time and review, plus z deviations. */
const erpRule =
  ({ items, open }, z) =>
  (today, shops) =>
    shops.map((shop, at) => {
      if (!shop.isOrderDay()) return 0;
      let review = 1;
      while (!shop.isOrderDay(shop.day + review)) review++;
      const samples = Array.from({ length: review + shop.p.leadTimeDays }, (_, ahead) =>
        sameWeekdays(items[at].days, open, today + ahead, today),
      ).filter(({ length }) => length > 1);
      const variances = samples.map(
        (values) => (mean(values.map((value) => (value - mean(values)) ** 2)) * values.length) / (values.length - 1),
      );
      const level = samples.length * mean(samples.map(mean)) + z * Math.sqrt(samples.length * mean(variances));
      return Math.max(Math.ceil((level - shop.position) / shop.p.orderMultiple), 0) * shop.p.orderMultiple;
    });

for (const path of process.argv.slice(2)) {
  const file = shopIn(path);
  const [erp] = [0, 0.5, 1, 1.645]
    .map((z) => ({ z, loss: replay(file, erpRule(file, z)) }))
    .sort((one, other) => one.loss - other.loss);
  console.log(`${path}: lost margin plus waste`);
  report(`the ERP rule, at its best z of ${erp.z}`, whole(erp.loss));
  for (const [name, feed] of Object.entries(FEEDS)) {
    const loss = replay(file, ourRule(file, feed, planOrders));
    report(`lotwise, ${name}`, `${whole(loss)}, ${percent(1 - loss / erp.loss)} less`);
  }
}
