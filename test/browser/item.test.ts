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
    await expectText(page.getByRole('table', { name: 'Sensitivity' }), 'Shelf life 29% lower');
    const { content } = await downloadedBy(page, () => press('Download CSV'));
    expect(parse(content, { columns: true, bom: true }).map(({ parameter }) => parameter)).toContain('shelfLifeDays');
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

const MILK = { annualDemand: 7300, unitCost: 1.6, sellingPrice: 2.5, shelfLifeDays: 4 };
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
  expect((await rowOf(page, 'Annual demand 25% higher')).slice(0, 3)).toEqual([
    'Annual demand 25% higher (9,125 a year)',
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
  expect((await rowOf(page, 'Annual demand 25% higher')).slice(1)).toEqual([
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
  await expectText(table, 'Shelf life 25% lower');
  expect(await table.innerText()).not.toContain('Unit cost');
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
  await expectText(page.locator('.field-error'), 'not the text "60p"');
  expect(await field(page, 'You pay').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);
});
