import fc from 'fast-check';
import { expect, it } from 'vitest';
import { historyOf, MOST_HELD, MOST_STEPS, stepped, withAnswer, withEntry } from '../../src/kept/history.ts';
import { patchBetween, patched } from '../../src/kept/patches.ts';
import { emptyShop } from '../../src/kept/shop.ts';

const shop = emptyShop('2027-01-04');
const entered = (history, changes, id = crypto.randomUUID()) =>
  withEntry(history, { ...history.shop, ...changes }, { id, words: id });
const asJson = (value) => JSON.parse(JSON.stringify(value));
const fileOf = (id, length) => ({ id, content: new Uint8Array(length).fill(7) });

/** Few names and values, so that two of these have much in common. */
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(0, 1, '', 'a', null, true),
    fc.array(tie('value'), { maxLength: 6 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'content', 'constructor', '__proto__'), tie('value')),
  ),
}));

it('turns any value into any other with a patch that has been stored', () => {
  fc.assert(
    fc.property(value, value, (from, to) => {
      expect(asJson(patched(from, asJson(patchBetween(from, to))))).toEqual(asJson(to));
    }),
    { numRuns: 1000 },
  );
});

it('goes through the same states as a plain list of them, whatever fields a shop has', () => {
  const move = fc.oneof(fc.constantFrom('undo', 'redo'), fc.record({ more: value, isAnswer: fc.boolean() }));
  fc.assert(
    fc.property(fc.array(move, { maxLength: 30 }), (moves) => {
      let [history, states, at] = [historyOf(shop), [shop], 0];
      for (const [turn, one] of moves.entries()) {
        if (typeof one === 'string') {
          history = stepped(history, one);
          at = Math.min(Math.max(at + (one === 'undo' ? -1 : 1), 0), states.length - 1);
        } else {
          const next = { ...states[at], turn, more: one.more };
          history = one.isAnswer ? withAnswer(history, next) : entered(history, next);
          states = one.isAnswer ? states.with(at, next) : [...states.slice(0, ++at), next];
        }
        expect([asJson(history.shop), history.undo.length]).toEqual([asJson(states[at]), at]);
      }
    }),
  );
});

it('makes one step of the keystrokes in a field, and none of those that change nothing', () => {
  const typed = (...texts) => texts.reduce((history, text) => entered(history, { text }, 'field'), historyOf(shop));
  expect(stepped(typed('1', '12', '123'), 'undo').shop).toEqual(shop);
  expect(typed('1', undefined).undo).toEqual([]);
});

it('says of an earlier state that an answer came after it', () => {
  const history = entered(historyOf(shop), { text: 'a' });
  const marks = [history.shop, { ...history.shop, found: 1 }].map(
    (one) => withAnswer(history, one).undo[0].missesAnswer,
  );
  expect(marks).toEqual([undefined, true]);
});

it('holds only the change, where one of thousands of records is typed again', () => {
  const records = Array.from({ length: 10_000 }, (_, id) => ({ id, quantity: 1 }));
  const changed = [...records.filter(({ id }) => id !== 5000), { id: 5000, quantity: 2 }];
  const history = entered(historyOf({ ...shop, records }), { records: changed });
  expect(history.undo[0].patch.length).toBeLessThan(200);
  expect(stepped(history, 'undo').shop.records).toEqual(records);
});

it('brings back the bytes of a file, and lets go of the oldest steps and files', () => {
  const files = ['a', 'b', 'c', 'd'].map((id) => fileOf(id, MOST_HELD * 0.4));
  const swapped = files.reduce((history, file) => entered(history, { files: [file] }), historyOf(shop));
  expect(swapped.undo.flatMap(({ contents }) => [...contents.keys()])).toEqual(['b', 'c']);
  expect(stepped(swapped, 'undo').shop.files[0].content === files[2].content).toBe(true);

  let history = historyOf(shop);
  for (let turn = 0; turn < MOST_STEPS + 5; turn++) history = entered(history, { turn });
  expect(history.undo).toHaveLength(MOST_STEPS);
});
