import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Way } from '../../kept/history.ts';
import { takesText } from './deeds.ts';
import type { ShopInHand } from './in-hand.ts';
import './undo-bar.css';

const WAYS = {
  undo: { label: 'Undo', keys: 'Control+Z', does: 'Takes back', done: 'Undone' },
  redo: { label: 'Redo', keys: 'Control+Shift+Z', does: 'Brings back', done: 'Redone' },
};

/** In a field, these keys undo the typing. */
function wayOf({ key = '', ctrlKey, metaKey, shiftKey, altKey, target }: KeyboardEvent): Way | undefined {
  if (!(ctrlKey || metaKey) || altKey || takesText(target)) return undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key === 'y' && ctrlKey ? 'redo' : undefined;
}

/** It stays at the foot of the screen, since an entry may be made anywhere on a long page. */
export function UndoBar({ inHand }: { inHand: ShopInHand }): VNode | null {
  const bar = useRef<HTMLElement>(null);
  const [said, setSaid] = useState('');
  const step = (way: Way): void => {
    const next = inHand[way].at(-1);
    if (!next) return;
    inHand.step(way);
    setSaid(`${WAYS[way].done}: ${next.words}.`);
  };
  const latestStep = useRef(step);
  latestStep.current = step;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const way = wayOf(event);
      if (!way || !bar.current || bar.current.closest('[hidden]')) return;
      event.preventDefault();
      latestStep.current(way);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  if (inHand.undo.length + inHand.redo.length === 0) return null;
  return (
    <section class="undo-bar" aria-label="Undo and redo" ref={bar}>
      {(['undo', 'redo'] as const).map((way) => {
        const [next, { label, keys, does }] = [inHand[way].at(-1), WAYS[way]];
        return (
          <p key={way}>
            {/* A disabled button would lose the focus. */}
            <button
              type="button"
              aria-disabled={!next}
              aria-describedby={`${way}-words`}
              aria-keyshortcuts={keys}
              title={keys}
              onClick={() => step(way)}
            >
              {label}
            </button>
            <span id={`${way}-words`}>{next && `${does} ${next.words}`}</span>
          </p>
        );
      })}
      <span class="unseen" aria-live="polite">
        {said}
      </span>
    </section>
  );
}
