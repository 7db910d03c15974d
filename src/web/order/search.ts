import type { PurchaseOrder } from '../../purchasing/answers.ts';

type Line = PurchaseOrder['lines'][number];

/** Says whether a line is among those searched for. */
export type Search = (line: Line, order: PurchaseOrder) => boolean;

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Every word must be in the line's name, its ids or its supplier. Case and accents do not count. */
export function searchFor(text: string): Search | undefined {
  const words = plain(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return undefined;
  return (line, { supplier }) => {
    const own = plain([line.id, line.name, 'supplierCode' in line ? line.supplierCode : '', supplier].join(' '));
    return words.every((word) => own.includes(word));
  };
}
