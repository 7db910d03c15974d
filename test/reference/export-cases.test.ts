import { describe, expect, it } from 'vitest';
import { answerTo, figuresIn, RESAVED, saidIn } from '../support/exports.ts';
import { exportCases } from '../support/fixtures.ts';

describe.each(exportCases)('$title', ({ route, query, files, clean, orFlags }) => {
  const settings = Object.fromEntries(new URLSearchParams(query));

  it.each(Object.keys(RESAVED))('%s', async (way) => {
    const expected = figuresIn(await answerTo(route, clean, settings));
    const resaved = Object.entries(files).map(([name, text]) => [name, RESAVED[way](text)]);
    const answer = await answerTo(route, Object.fromEntries(resaved), settings);
    expect(Object.values(expected).filter((figures) => typeof figures !== 'object')).toEqual([]);
    if (!orFlags || !saidIn(answer).toLowerCase().includes(orFlags.toLowerCase()))
      expect(figuresIn(answer)).toEqual(expected);
  });
});
