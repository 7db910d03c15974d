import { describe, expect, it } from 'vitest';
import { evaluate, optimize, sensitivity } from '../../src/index.ts';
import { expectClose, refusalOf } from '../support/checks.ts';
import { atPrintedPolicy, matchesPrinted, printedRows } from '../support/fixtures.ts';

describe('the rows that the papers print', () => {
  const named = printedRows.map((row, index) => [
    `${row.model}, ${row.where}, ${row.changed ?? 'as given'} (row ${index})`,
    row,
  ]);

  it.each(named)('%s', (_name, row) => {
    const evaluated = evaluate(row.model, atPrintedPolicy(row));
    expectClose(evaluated.objective.value, row.formulaAtPrintedPolicy, 1e-7);
    expect(evaluated.warnings.map(({ code }) => code)).toEqual(['published-formula']);
    if (row.printed.objective) {
      expect(matchesPrinted(evaluated.objective.value, row.printed.objective)).toBe(
        row.reproduces.includes('objective'),
      );
    }

    const solve = () => optimize(row.model, { formulation: 'published', case: row.case, parameters: row.parameters });
    if (!row.formulaOptimum) {
      expect(refusalOf(solve).code).toBe(row.case === '2.2.2' ? 'infeasible' : 'no-finite-optimum');
      return;
    }
    const { policy, objective } = solve();
    expectClose(policy.stockTime, row.formulaOptimum.stockTime, 1e-4);
    expectClose(policy.cycleTime, row.formulaOptimum.cycleTime, 1e-4);
    expectClose(objective.value, row.formulaOptimum.objective, 1e-7);
    if (row.reproduces.includes('policy')) {
      const times = ['stockTime', 'cycleTime'].filter((time) => row.printed[time]);
      expect(times.filter((time) => !matchesPrinted(policy[time], row.printed[time]))).toEqual([]);
    }
  });

  it("gives the costs of Kaur's rows a = 4.9 to 4.6 at a = 4.8 to 4.2", () => {
    const rows = printedRows.filter(
      ({ model, where, changed }) =>
        model === 'expiry-two-level-credit' && where === 'Table 1' && changed === 'baseDemand',
    );
    const matches = [4.8, 4.6, 4.4, 4.2].map((baseDemand, at) => {
      const row = { ...rows[at], parameters: { ...rows[at].parameters, baseDemand } };
      return matchesPrinted(evaluate(row.model, atPrintedPolicy(row)).objective.value, row.printed.objective);
    });
    expect(matches).toEqual([true, true, true, true]);
  });

  it('gives the stock levels that Maragatham and Gnanavel print', () => {
    const rows = printedRows.filter(({ model }) => model === 'linear-demand-profit');
    const matches = rows.map((row) =>
      matchesPrinted(evaluate(row.model, atPrintedPolicy(row)).policy.peakStock, row.printed.peakStock),
    );
    expect(matches).toEqual([true, true]);
  });

  it("rebuilds the Weibull paper's Table 1 in one sensitivity call", () => {
    const [example, ...others] = printedRows.filter(({ model }) => model === 'weibull-salvage');
    const table = others.filter(({ where }) => where === 'Table 1');
    const vary = Object.keys(example.parameters).map((parameter) => ({ parameter, percents: [-50, -25, 25, 50] }));
    const { parameters } = sensitivity('weibull-salvage', {
      formulation: 'published',
      parameters: example.parameters,
      vary,
    });

    expect(table).toHaveLength(47);
    for (const row of table) {
      const { points } = parameters.find(({ parameter }) => parameter === row.changed);
      const point = points.find(({ value }) => Math.abs(value / row.parameters[row.changed] - 1) < 1e-9);
      expect(matchesPrinted(point.policy.cycleTime, row.printed.cycleTime), row.changed).toBe(true);
      expect(matchesPrinted(point.objective.value, row.printed.objective), row.changed).toBe(true);
    }
  });
});
