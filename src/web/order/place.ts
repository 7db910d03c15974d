import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';

/* New orders change the height of all that stands above the buyer, and may move a line to another list. */

const placesIn = (list: Element): HTMLElement[] => [...list.querySelectorAll<HTMLElement>('[data-place]')];
const topOf = (element: Element): number => element.getBoundingClientRect().top;

function isInSight(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** Notes where the buyer is, and gives what takes them back there. */
function placeIn(list: HTMLElement): () => void {
  const focused = list.contains(document.activeElement) ? document.activeElement : null;
  const around = focused?.closest<HTMLElement>('[data-place]');
  const inSight = topOf(list) < 0 ? placesIn(list).filter(isInSight).reverse() : [];
  // Of an order and its line that both reach above the screen, the line is the nearer.
  const read = inSight.find((one) => topOf(one) <= 0) ?? inSight.at(-1);
  const marks = (focused && isInSight(focused) ? [focused, around] : [read]).flatMap((mark) =>
    mark ? { mark, top: topOf(mark) } : [],
  );
  const foundAgain = (mark: Element): Element | undefined =>
    mark.isConnected ? mark : placesIn(list).find((one) => one.dataset.place === mark.getAttribute('data-place'));

  return () => {
    if (focused && document.activeElement === document.body) {
      const heir = focused.isConnected ? focused : around && foundAgain(around)?.querySelector('button');
      ((heir ?? list) as HTMLElement).focus({ preventScroll: true });
    }
    const [shift = 0] = marks.flatMap(({ mark, top }) => {
      const found = foundAgain(mark);
      return found ? topOf(found) - top : [];
    });
    if (Math.abs(shift) >= 1) scrollBy(0, shift);
  };
}

/** For a list whose parts are named by `data-place`: what is in sight and in focus stays so when `contents` change. */
export function useKeptPlace(contents: readonly unknown[]): RefObject<HTMLDivElement | null> {
  const list = useRef<HTMLDivElement>(null);
  const goBack = useMemo(() => list.current && placeIn(list.current), contents);
  useLayoutEffect(() => goBack?.(), [goBack]);
  return list;
}
