import { execSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { optimize } from '../../src/index.ts';
import { modelById, models } from '../../src/models/registry.ts';
import { downloadedBy, expectAccessible, expectText, holdRequest, useBrowser } from '../support/browser.ts';
import { PLAIN } from '../support/items.ts';
import { JOURNEYS } from '../support/journeys.ts';

const verdict = (page) => page.locator('.verdict');
const linkTo = (parameters) =>
  `/#${new URLSearchParams({ model: 'general', request: JSON.stringify({ parameters }) })}`;
const field = (page, name) => page.getByRole('textbox', { name });

describe('the models with certain demand', () => {
  const open = useBrowser();

  it('opens on a solved example, with its reasons and charts', async () => {
    const page = await open('/#view=papers');
    await expectText(verdict(page), 'Order 1,224 units every 11.9 days');
    await expectText(page.getByRole('table', { name: 'Alternatives' }), '609');
    await page.getByRole('img', { name: /supplier is paid at day 10/ }).waitFor();
    await expect.poll(() => page.locator('canvas').count()).toBe(4);
  });

  it('solves again on an edit, and shows what today loses', async () => {
    const page = await open(linkTo(PLAIN));
    await field(page, /^Order cost/).fill('32');
    await expectText(verdict(page), 'Order 608.09 units');
    // Half the best quantity costs a quarter more than the best, which is 136.82.
    await field(page, /^Order quantity/).fill('304.047');
    await expectText(page.locator('.today'), 'saves 34.2 a year');
  });

  it('never lets a late answer replace a newer one', async () => {
    const page = await open(linkTo(PLAIN));
    await expectText(verdict(page), 'Order 304.05 units');
    const { caught } = await holdRequest(page, '**/optimize');
    await field(page, /^Order cost/).fill('2');
    const late = await caught;
    await field(page, /^Order cost/).fill('32');
    await expectText(verdict(page), 'Order 608.09 units');
    await late.continue();
    await page.waitForTimeout(500);
    expect(await verdict(page).innerText()).toContain('Order 608.09 units');
  });

  it('shows an error beside its field, unfolding it, and no stale figures', async () => {
    const page = await open(linkTo({ ...PLAIN, priceBreaks: [{ minQuantity: 'a few', unitCost: 0.9 }] }));
    const input = field(page, /^From quantity/);
    await expectText(
      page.locator(`[id="${await input.getAttribute('aria-describedby')}"]`),
      'must be a number, not the text "a few"',
    );
    expect(await input.getAttribute('aria-invalid')).toBe('true');
    await input.fill('500');
    await expectText(verdict(page), 'Order 500 units');
    await field(page, /^Annual demand/).fill('');
    await expectText(page.locator('.field-error'), 'Annual demand is required.');
    expect(await page.locator('.figures, canvas').count()).toBe(0);
  });

  it('opens a shared link on the same figures, and says so if it was cut short', async () => {
    const page = await open('/#view=papers');
    await field(page, /^Minimum order/).fill('1500');
    await field(page, /^Order quantity/).fill('1920');
    await expectText(verdict(page), 'Order 1,512 units');
    const shared = await open(page.url());
    await expectText(verdict(shared), 'Order 1,512 units');
    await expectText(shared.locator('.today'), 'saves');
    await expectText((await open(page.url().slice(0, 200))).getByRole('alert'), 'The link is incomplete');
  });

  it('keeps markup from a link as text', async () => {
    const page = await open(linkTo({ ...PLAIN, paymentTerms: '<img src=x>' }));
    await expectText(verdict(page), '<img src=x>');
    expect(await page.locator('main img').count()).toBe(0);
  });

  it.each(models.filter(({ id }) => id !== 'uncertain-demand').map((model) => [model.id, model]))(
    'draws every example of %s',
    async (id, { examples }) => {
      const page = await open(`/#model=${id}`);
      for (const { title, request } of examples) {
        await page.getByLabel('Example').selectOption({ label: title });
        await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
        await expect.poll(() => page.locator('canvas').count()).toBe(request.formulation === 'published' ? 3 : 4);
      }
    },
  );

  it("switches a paper's model to its published formula", async () => {
    const page = await open('/#view=papers');
    await page.getByLabel('Model').selectOption('weibull-salvage');
    await expectText(verdict(page), 'The cost is 2,885.82');
    await page.getByLabel('As published').check();
    await expectText(verdict(page), 'By the published formula, the cost is 2,885.5');
    await expectText(page.locator('.notice.warning'), 'reproduce the paper');
  });

  it("keeps an example's name through both formulations, and no case that belonged to the other", async () => {
    const page = await open('/#model=weibull-salvage');
    const chosen = async () => [
      await page.locator('#example option:checked').innerText(),
      await page.locator('#case').inputValue(),
    ];
    await page.getByLabel('Example').selectOption({ label: 'Example 2' });
    await page.getByLabel('As published').check();
    await expect.poll(chosen).toEqual(['Example 2, as published', 'II']);
    await page.getByLabel('Exact').check();
    await expect.poll(chosen).toEqual(['Example 2', '']);

    await page.getByLabel('As published').check();
    await field(page, /^Order cost/).fill('50');
    await page.getByLabel('Exact').check();
    await expect.poll(chosen).toEqual(['Your own figures', '']);
  });

  it("searches all cases once a published example has other figures, unless the case is the user's choice", async () => {
    const page = await open('/#model=weibull-salvage');
    const { parameters } = modelById('weibull-salvage').examples[0].request;
    const period = field(page, /^Credit period/);
    await page.getByLabel('As published').check();
    await period.fill('45 days');
    const request = { formulation: 'published', parameters: { ...parameters, creditPeriod: 45 / 365 } };
    await expectText(verdict(page), optimize('weibull-salvage', request).summary);
    await expectText(page.locator('.notice.warning'), 'use "Exact" to decide');

    await period.fill('60 days');
    await expectText(verdict(page), 'in case II the result keeps improving');
    await page.getByRole('button', { name: 'Search only case I', exact: true }).click();
    await period.fill('90 days');
    const inCase = { ...request, case: 'I', parameters: { ...parameters, creditPeriod: 90 / 365 } };
    await expectText(verdict(page), optimize('weibull-salvage', inCase).summary);

    await page.locator('#case').selectOption('II');
    await period.fill('0');
    await expectText(verdict(page), 'Choose "The best of all cases", or case I.');
    await page.getByRole('button', { name: 'Search all cases' }).click();
    await expectText(verdict(page), '(case I)');
  });

  it('answers a published example whose own case cannot arise at 45 days', async () => {
    const page = await open('/#model=expiry-two-level-credit');
    await page.getByLabel('Example').selectOption({ label: 'Example 1, as published' });
    await field(page, /^Credit period/).fill('45 days');
    await expectText(verdict(page), '(case 2). By the published formula');
  });

  it("tells a paper's times in days and its fields by their labels, in errors and in the download", async () => {
    const page = await open('/#model=weibull-salvage');
    await expectText(page.getByRole('table', { name: 'Sensitivity' }), 'Credit period 25% lower (15 days)');
    const { content } = await downloadedBy(page, () => page.getByRole('button', { name: 'Download CSV' }).click());
    const { parameters } = modelById('weibull-salvage').examples[0].request;
    const { policy, objective } = optimize('weibull-salvage', {
      parameters: { ...parameters, creditPeriod: 15 / 365 },
    });
    const twoPlaces = (value) => String(Number(value.toFixed(2)));
    expect(parse(content, { columns: true, bom: true })).toContainEqual(
      expect.objectContaining({
        ...{ Figure: 'Credit period', 'Change (%)': '-25', 'Its value': '15', Unit: 'days' },
        ...{ 'Every (days)': twoPlaces(365 * policy.cycleTime), 'Cost a year': twoPlaces(objective.value) },
      }),
    );

    await page.getByLabel('Model').selectOption('expiry-two-level-credit');
    await field(page, /^Shelf life/).fill('15 days');
    await field(page, /^Cycle time/).fill('20 days');
    await expectText(page.locator('.today'), 'Cycle time is 20 days, but shelf life allows at most 15 days.');
  });

  it('takes a credit period in days, and says how it read it', async () => {
    const page = await open('/#model=weibull-salvage');
    const period = field(page, /^Credit period/);
    expect(await period.inputValue()).toBe('20 days');
    await period.fill('30d');
    const parameters = { ...modelById('weibull-salvage').examples[0].request.parameters, creditPeriod: 30 / 365 };
    await expectText(verdict(page), optimize('weibull-salvage', { parameters }).summary);
    await expectText(page.locator('.reading'), 'Read as 0.08219 years');
    await expectAccessible(page);
  });

  it('loses no figures to a look at another form, example or model', async () => {
    const page = await open('/#view=papers');
    await field(page, /^Annual demand/).fill('777');
    await page.getByLabel('Enter as numbers').check();
    await page.getByLabel('Enter as numbers').uncheck();
    await page.getByLabel('Model').selectOption('weibull-salvage');
    await expectText(verdict(page), 'case I');
    await page.getByLabel('Model').selectOption('general');
    await page.getByLabel('Example').selectOption({ label: 'The classic economic order quantity' });
    await expectText(verdict(page), 'Order 304.05 units');
    await page.goBack();
    await expect.poll(() => field(page, /^Annual demand/).inputValue()).toBe('777');
    expect(await field(page, /^Payment terms/).inputValue()).toBe('2/10 net 30');
  });

  it.each(JOURNEYS)('tries again after a lost connection, $name', async ({ options, handsOn }) => {
    const page = await open('/#model=weibull-salvage', options);
    const hands = handsOn(page);
    await expectText(verdict(page), 'The cost is 2,885.82');
    await page.route('**/optimize', (route) => route.abort(), { times: 1 });
    await hands.tick(page.getByLabel('As published'));
    await expectText(verdict(page), 'Check the connection');
    await hands.press(page.getByRole('button', { name: 'Try again' }));
    await expectText(verdict(page), 'By the published formula');
    await page.getByRole('table', { name: 'Sensitivity' }).waitFor();
    await expectAccessible(page);
  });

  it('shows the whole of a long error on a phone', async () => {
    const wrong = { ...PLAIN, annualDemand: 'many', unitCost: 'cheap', paymentTerms: 'whenever it suits' };
    const page = await open(linkTo(wrong), { viewport: { width: 320, height: 568 } });
    await expectText(verdict(page), 'No answer yet'.toUpperCase());
    expect(await verdict(page).evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  });

  it('lets an unknown field from a link be removed', async () => {
    const page = await open(linkTo({ ...PLAIN, holdingCost: 1 }));
    await page.getByRole('button', { name: /Remove the unknown field/ }).click();
    await expectText(verdict(page), 'Order 304.05 units');
  });

  it('copies a command that a shell can run', async () => {
    const page = await open(linkTo({ ...PLAIN, paymentTerms: "paiement d'avance" }));
    await page.getByRole('button', { name: 'Copy as curl' }).click();
    await expectText(page.locator('.curl'), 'Copied');
    const command = await page.evaluate(() => navigator.clipboard.readText());
    expect(JSON.parse(execSync(command, { stdio: 'pipe' })).policy.orderQuantity).toBeCloseTo(304.05, 2);
  });

  it('works by keyboard at phone width, with the answer in sight', async () => {
    const page = await open(linkTo(PLAIN), { viewport: { width: 360, height: 640 } });
    await expectText(verdict(page), 'Order 304.05 units');
    const focused = () => page.evaluate(() => document.activeElement.id);
    for (let presses = 0; presses < 30 && (await focused()) !== '/parameters/orderMultiple'; presses++)
      await page.keyboard.press('Tab');
    await page.keyboard.type('48');
    await expectText(verdict(page), 'Order 288 units');
    expect((await verdict(page).boundingBox()).y).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

describe('with keys', () => {
  const open = useBrowser({ API_KEYS: 'open-sesame' });

  it('asks for one, and keeps it out of links and commands', async () => {
    const page = await open(linkTo(PLAIN));
    const enter = (key) =>
      page
        .getByLabel('API key')
        .fill(key)
        .then(() => page.keyboard.press('Enter'));
    await enter('wrong');
    await expectText(page.getByRole('alert'), 'not known');
    await enter('open-sesame');
    await expectText(verdict(page), 'Order 304.05 units');
    await page.getByRole('button', { name: 'Copy as curl' }).click();
    await expectText(page.locator('.curl pre'), '$LOTWISE_API_KEY');
    expect(page.url() + (await page.content())).not.toContain('open-sesame');
  });
});
