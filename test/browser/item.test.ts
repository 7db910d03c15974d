import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { curves, estimateDemand, evaluate, optimize } from '../../src/index.ts';
import { modelById } from '../../src/models/registry.ts';
import {
  downloadedBy,
  expectAccessible,
  expectText,
  holdRequest,
  untilSettled,
  useBrowser,
} from '../support/browser.ts';
import { JOURNEYS } from '../support/journeys.ts';

const open = useBrowser();
const MODEL = 'uncertain-demand';
const verdict = (page) => page.locator('.verdict');
const field = (page, name) => page.getByRole('textbox', { name });
const summaryFor = (parameters) => optimize(MODEL, { parameters }).summary;
const linkTo = (request) => `/#${new URLSearchParams({ model: MODEL, request: JSON.stringify(request) })}`;

it.each(JOURNEYS)(
  "goes from an example to the grocer's own item and present rule, $name",
  async ({ options, handsOn }) => {
    const page = await open('/', options);
    const hands = handsOn(page);
    const press = (name) => hands.press(page.getByRole('button', { name }));
    await press('One item');
    await press(/grocer's milk/);
    await expectText(page.locator('.in-force'), 'Payment terms 2/10 net 30');
    await press('Start on your own item');
    await expectText(page.locator('.waiting'), 'say how much it sells, what it costs and what it sells for');
    await expectAccessible(page);

    await hands.type(field(page, 'Units sold'), '140');
    await hands.choose(page.getByLabel('Sales are'), 'per week');
    await hands.type(field(page, 'You pay'), '$9.60');
    await hands.choose(page.getByLabel('That cost is'), 'per case');
    await hands.type(field(page, 'A unit sells for'), '2,50 €');
    await hands.type(field(page, 'Units in a case'), '6');
    await hands.type(field(page, 'Days it keeps'), '1 week');
    for (const day of ['Mon', 'Thu']) await hands.tick(page.getByLabel(day, { exact: true }).first());
    const parameters = {
      ...{ annualDemand: 7300, unitCost: 1.6, sellingPrice: 2.5, orderMultiple: 6, shelfLifeDays: 7 },
      ...{ orderDays: ['mon', 'thu'], holdingRatePerYear: 0.2 },
    };
    await expectText(verdict(page), summaryFor(parameters));

    await hands.type(field(page, /^Maximum units/), '150');
    const { wasteShare } = evaluate(MODEL, { parameters, policy: { reorderPoint: 150, orderUpTo: 150 } }).service;
    await expectText(
      page.getByRole('table', { name: 'Your rule beside ours' }),
      `Waste\t${(100 * wasteShare).toFixed(1)}%`,
    );
    await expectText(page.locator('.saving'), 'The advised rule gains');

    await untilSettled(page);
    const weeks = page.getByText(/^Simulated:/);
    const advisedWeeks = await weeks.innerText();
    const leanest = page.getByRole('table', { name: 'Rules to pick from' }).locator('label').first();
    await hands.tick(leanest.locator('input'));
    await expectText(verdict(page), 'YOUR PICK');
    await expectText(page.locator('.figures'), (await leanest.innerText()).trim());
    expect(await weeks.innerText()).not.toBe(advisedWeeks);

    await press('What if my figures are off?');
    await expectText(page.getByRole('table', { name: 'Sensitivity' }), 'Days it keeps 29% lower');
    const { content } = await downloadedBy(page, () => press('Download CSV'));
    expect(parse(content, { columns: true, bom: true }).map(({ Figure }) => Figure)).toContain('Days it keeps');
    await expectAccessible(page);
  },
);

it('takes a thousands separator and a percentage, and keeps the figures in its link', async () => {
  const page = await open('/#view=item');
  await page.getByLabel('Sales are').selectOption('year');
  await field(page, 'Units sold').fill('7,280');
  await field(page, 'You pay').fill('$1.60');
  await field(page, 'A unit sells for').fill('3');
  await page.getByText('More fields').click();
  await field(page, /^Cost of capital/).fill('8%');
  const summary = summaryFor({
    annualDemand: 7280,
    unitCost: 1.6,
    sellingPrice: 3,
    holdingRatePerYear: 0.2,
    costOfCapital: 0.08,
  });
  await expectText(verdict(page), summary);

  const shared = await open(page.url());
  await expectText(verdict(shared), summary);
  await expectText(shared.locator('.in-force'), 'Cost of capital 8%');
  await expectText(shared.locator('.inputs'), 'Read as 7280');
});

it('works from a pasted history, and asks what its dates leave open', async () => {
  const known = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 3 };
  const page = await open(linkTo({ salesPer: 'history', parameters: { ...known, dailyDemandStdDev: 99 } }));
  const quantities = [12, 9, 14, 11, 18, 25, 7, 13, 10, 12, 12, 20];
  await field(page, 'Sales history').fill(quantities.map((units, at) => `${at + 1}/3/2026\t${units}`).join('\n'));
  await page.getByLabel('03/04 is').selectOption('day-first');
  const sales = quantities.map((quantity, at) => ({ date: `2026-03-${String(at + 1).padStart(2, '0')}`, quantity }));
  const summary = summaryFor({
    ...known,
    ...estimateDemand({ items: [{ id: 1, sales }] }).results[0].result.parameters,
  });
  await expectText(verdict(page), summary);
  await expectAccessible(page);

  await field(page, 'Sales history').fill(quantities.join(', '));
  await page.getByLabel('The numbers end on').fill('2026-03-12');
  await expectText(page.locator('.inputs'), '163 sold from Sun 1 Mar to Thu 12 Mar');
  await expectAccessible(page);
  await expectText(verdict(page), summary);
});

it('names a mistyped cell, and reads dates across the top that have no year', async () => {
  const known = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 3 };
  const page = await open(linkTo({ salesPer: 'history', lastDay: '2026-03-28', parameters: known }));
  const quantities = [12, 9, 14, 11, 18, 25, 7, 13, 10, 12, 12, 20];
  await field(page, 'Sales history').fill(quantities.with(8, '1O').join('\n'));
  await expectText(page.locator('.field-error'), '"1O" in row 9 is not a number.');

  await field(page, 'Sales history').fill(
    `${quantities.map((_, at) => `${at + 1}-Mar`).join('\t')}\n${quantities.join('\t')}`,
  );
  await expectText(page.locator('.inputs'), '163 sold from Sun 1 Mar to Thu 12 Mar');
  await page.getByLabel('The dates end by').fill('2025-12-31');
  await expectText(page.locator('.inputs'), '163 sold from Sat 1 Mar to Wed 12 Mar');
});

it("drops an example's folded values when its prices are typed over", async () => {
  const page = await open('/#view=item');
  await page.getByRole('button', { name: /grocer's milk/ }).click();
  await field(page, 'A unit sells for').fill('3');
  const shown = {
    annualDemand: 7300,
    unitCost: 1.2,
    sellingPrice: 3,
    orderMultiple: 6,
    shelfLifeDays: 7,
    leadTimeDays: 1,
  };
  await expectText(verdict(page), summaryFor({ ...shown, orderDays: ['mon', 'wed', 'fri'], holdingRatePerYear: 0.2 }));
  await page.goBack();
  await expectText(page.locator('.in-force'), '2/10 net 30');
});

it('picks a rule by a click on the chart', async () => {
  const page = await open(linkTo(modelById(MODEL).examples[0].request));
  const chart = page.getByRole('img', { name: /^Fill rate against waste/ });
  // The leanest rule lies in the corner of the axes.
  await chart.click({ position: { x: 70, y: 215 } });
  await expect.poll(() => page.getByRole('radio').first().isChecked()).toBe(true);
});

const MILK = { annualDemand: 7300, unitCost: 1.6, sellingPrice: 2.5, shelfLifeDays: 4, freshestFirstShare: 0 };
const figure = (page, label) =>
  page.locator('.figures .card', { has: page.getByText(label, { exact: true }) }).locator('strong');
const levelsOf = ({ policy: { reorderPoint, orderUpTo } }) => ({ reorderPoint, orderUpTo });
const whole = (value) => Math.round(value).toLocaleString('en');
const rowOf = (page, change) => page.getByRole('row', { name: change }).getByRole('cell').allInnerTexts();

it('calls the levels minimum and maximum, and shows them for each change', async () => {
  const page = await open(linkTo({ parameters: MILK }));
  const { policy } = optimize(MODEL, { parameters: MILK });
  expect(await figure(page, 'Minimum').innerText()).toBe(String(policy.reorderPoint));
  expect(await figure(page, 'Maximum').innerText()).toBe(String(policy.orderUpTo));

  await page.getByRole('button', { name: 'What if my figures are off?' }).click();
  await expectText(page.getByRole('table', { name: 'Sensitivity' }), 'Advised minimum\tAdvised maximum');
  const busier = optimize(MODEL, { parameters: { ...MILK, annualDemand: 9125 } });
  expect((await rowOf(page, 'Units sold 25% higher')).slice(0, 3)).toEqual([
    'Units sold 25% higher (9,125 a year)',
    ...Object.values(levelsOf(busier)).map(String),
  ]);
});

it('keeps a pick through a reload and a look at another view, studies it, and drops it with the figures', async () => {
  const page = await open(linkTo({ parameters: MILK }), { viewport: { width: 360, height: 640 } });
  const policy = levelsOf(curves(MODEL, { parameters: MILK }).tradeOff[0]);
  const inWords = `Minimum ${policy.reorderPoint}, maximum ${policy.orderUpTo}.`;
  await page.getByRole('radio').first().check();
  await expectText(verdict(page), inWords);

  const { caught } = await holdRequest(page, '**/curves');
  await page.reload();
  const late = await caught;
  expect([await verdict(page).locator('p').innerText(), await page.locator('.figures').count()]).toEqual([
    'Working it out…',
    0,
  ]);
  await late.continue();
  await expectText(verdict(page), inWords);
  await page.getByRole('button', { name: 'Papers' }).click();
  expect(page.url()).not.toContain('pick=');
  await page.getByRole('button', { name: 'One item' }).click();
  await expectText(verdict(page), inWords);

  await page.getByRole('button', { name: 'What if my figures are off?' }).click();
  await expectText(page.getByRole('table', { name: 'Sensitivity' }), 'Keeping your pick loses');
  const { service, objective, optimum } = evaluate(MODEL, { parameters: { ...MILK, annualDemand: 9125 }, policy });
  expect((await rowOf(page, 'Units sold 25% higher')).slice(1)).toEqual([
    `${(100 * service.fillRate).toFixed(1)}%`,
    ...[objective.value, ...Object.values(levelsOf(optimum)), optimum.objective.value, optimum.saving].map(whole),
  ]);
  await expectAccessible(page);

  await field(page, 'Days it keeps').fill('5');
  await expectText(verdict(page), summaryFor({ ...MILK, shelfLifeDays: 5 }));
  expect(page.url()).not.toContain('pick=');
});

it('offers the main figures alone, where trying them all takes too long', async () => {
  const page = await open(linkTo({ parameters: MILK }));
  const refusal = { status: 422, json: { code: 'too-large', detail: 'Name fewer parameters in vary.' } };
  await page.route('**/sensitivity', (route) => route.fulfill(refusal), { times: 1 });
  await page.getByRole('button', { name: 'What if my figures are off?' }).click();
  await page.getByRole('button', { name: 'Try only the main figures' }).click();
  const table = page.getByRole('table', { name: 'Sensitivity' });
  await expectText(table, 'Days it keeps 25% lower');
  expect(await table.innerText()).not.toContain('You pay');
});

it('keeps a pick that has levels for each weekday', async () => {
  const page = await open(linkTo(modelById(MODEL).examples[1].request));
  await page.getByRole('radio').first().check();
  await expectText(verdict(page), 'Mon minimum');
  const picked = await verdict(page).innerText();
  await expectText(verdict(await open(page.url())), picked);
});

it("says so when a link's pick is not among the rules", async () => {
  const page = await open(`${linkTo({ parameters: MILK })}&pick={"reorderPoint":1,"orderUpTo":999}`);
  await expectText(page.locator('.answer'), 'is not among those for these figures');
  await expectText(verdict(page), summaryFor(MILK));
});

it('offers no pick among the rules for earlier figures', async () => {
  const known = { annualDemand: 7300, unitCost: 1.6, sellingPrice: 2.5, shelfLifeDays: 7 };
  const page = await open(linkTo({ parameters: known }));
  const leanest = page.getByRole('radio').first();
  await leanest.waitFor();
  const { caught } = await holdRequest(page, '**/curves');
  await field(page, 'Days it keeps').fill('3');
  const late = await caught;
  expect(await leanest.isDisabled()).toBe(true);

  await late.continue();
  await leanest.check();
  await expectText(verdict(page), 'YOUR PICK');
});

it.each(modelById(MODEL).examples)('answers the example "$title" as the library does', async ({ title, request }) => {
  const page = await open('/#view=item');
  await page.getByRole('button', { name: title }).click();
  await expectText(verdict(page), summaryFor(request.parameters));
  await expect.poll(() => page.locator('canvas').count()).toBe(2);
});

it('names the field that is wrong, beside it', async () => {
  const page = await open(linkTo({ parameters: { annualDemand: 100, unitCost: '60p', sellingPrice: 2 } }));
  await expectText(page.locator('.field-error'), '“You pay” must be a number, not the text "60p"');
  expect(await field(page, 'You pay').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);
});

it('asks whether a cost above the price is that of a case', async () => {
  const typed = { annualDemand: 7300, unitCost: '7.20', sellingPrice: '1.10', orderMultiple: 12, shelfLifeDays: 6 };
  const page = await open(linkTo({ parameters: typed }));
  await expectText(page.locator('.answer'), 'You pay 7.20, and a unit sells for only 1.10.');
  expect(await verdict(page).count()).toBe(0);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Yes, it is for a case' }).click();
  await expectText(verdict(page), summaryFor({ ...typed, unitCost: 0.6, sellingPrice: 1.1 }));

  await page.getByLabel('That cost is').selectOption('unit');
  await page.getByRole('button', { name: 'No, it is sold at that loss' }).click();
  await expectText(verdict(page), 'Order nothing');
});

it('costs a set amount as one lot an order, and says what is wrong with a minimum', async () => {
  const parameters = { annualDemand: 18 * 365, unitCost: 1, sellingPrice: 2, holdingRatePerYear: 0.2 };
  const page = await open(linkTo({ parameters: { ...parameters, orderDays: ['mon', 'thu'] } }));
  await page.getByRole('combobox', { name: 'Your rule' }).selectOption('fixed-lot');
  await field(page, /^Minimum units/).fill('90');
  await field(page, /^Order this many/).fill('48');
  // Two lots of 48 a week, for a demand of 126.
  await expectText(page.getByRole('table', { name: 'Your rule beside ours' }), 'Fill rate\t76.');

  await page.getByRole('combobox', { name: 'Your rule' }).selectOption('min-max');
  await field(page, /^Maximum units/).fill('60');
  await expectText(page.locator('.today .field-error'), 'This is 90, which is above the 60');
  expect(await page.locator('.saving').count()).toBe(0);
  await field(page, /^Minimum units/).fill('-5');
  await expectText(page.locator('.today .field-error'), 'This is -5, but stock never falls below 0');
});

it('reads a grid of numbered weeks from Monday to Saturday, and asks where a column is open', async () => {
  const known = { unitCost: 1, sellingPrice: 2, shelfLifeDays: 3 };
  const page = await open(linkTo({ salesPer: 'history', lastDay: '2026-03-28', parameters: known }));
  const weeks = [12, 15, 11, 14].map((monday) => [monday, 9, 14, monday - 2, 18, 25]);
  const pasted = (numbers) => weeks.map((days, at) => [numbers[at], ...days].join('\t')).join('\n');
  const sales = weeks.flatMap((days, week) =>
    days.map((quantity, day) => ({ date: `2026-03-${String(2 + 7 * week + day).padStart(2, '0')}`, quantity })),
  );
  const demand = estimateDemand({ items: [{ id: 1, sales }] }).results[0].result.parameters;
  expect(demand.weekdayFactors[6]).toBe(0);
  await field(page, 'Sales history').fill(pasted([10, 11, 12, 13]));
  await expectText(page.locator('.inputs'), 'all columns but the first. Nothing is sold on Sunday.');
  await expectText(verdict(page), summaryFor({ ...known, ...demand }));

  await field(page, 'Sales history').fill(pasted([7, 9, 12, 13]));
  await expectText(page.locator('.waiting'), 'once the sales history can be read');
  await expectAccessible(page);
  await page.getByLabel('The sales are in').selectOption('all columns but the first');
  await expectText(verdict(page), summaryFor({ ...known, ...demand }));
});

it('asks which stock goes first, and keeps the answer in its link', async () => {
  const parameters = {
    annualDemand: 7300,
    unitCost: 1.6,
    sellingPrice: 2.5,
    shelfLifeDays: 4,
    holdingRatePerYear: 0.2,
  };
  const [oldest, picked] = [0, 0.4].map((freshestFirstShare) => summaryFor({ ...parameters, freshestFirstShare }));
  expect(picked).not.toBe(oldest);
  const page = await open(linkTo({ parameters }));
  await expectText(page.locator('.inputs'), '4 in 10 take the freshest');
  for (const [label, summary] of [
    ['We use the oldest first', oldest],
    ['Customers pick from the shelf', picked],
  ]) {
    await page.getByLabel('Which stock goes first?').selectOption({ label });
    await expectText(verdict(page), summary);
    await expectText(verdict(await open(page.url())), summary);
  }
});
