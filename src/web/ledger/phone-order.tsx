import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { dateAfter, isDate, shortDate } from '../../kept/dates.ts';
import { shelfKey } from '../../kept/entries.ts';
import { isPhoned, isSameOrder, phonedLine, withPhoned } from '../../kept/phone-orders.ts';
import { DateInput } from '../form/controls.tsx';
import { quantity as shown } from '../format.ts';
import { ShelfSearch } from './shelf-search.tsx';
import { type StepProps, shelfNamer } from './step.tsx';
import { UnitsRow } from './units-row.tsx';

export function PhoneOrder({ shop, change }: StepProps): VNode {
  const [typed, setTyped] = useState(dateAfter(shop.morning, 1));
  const nameOf = shelfNamer(shop);
  const error = isDate(typed) ? undefined : 'Give the day on which it is due.';
  return (
    <ShelfSearch
      title="Add an order made by phone"
      help="Or any other that was not written here. Give its day, and then each quantity in single units."
      shop={shop}
      fields={<DateInput id="phone-order-due" label="Due on" value={typed} error={error} onChange={setTyped} />}
    >
      {(shelf) => {
        if (error) return <li key={shelfKey(shelf)}>{nameOf(shelf)}</li>;
        const line = phonedLine(shelf, shop.morning, typed);
        // Another day empties the field, and a buyer who only meant to correct the day would order twice.
        const others = shop.onOrder
          .filter((one) => isPhoned(one) && shelfKey(one) === shelfKey(shelf) && !isSameOrder(one, line))
          .map(({ quantity, arrivesOn = shop.morning }) => `${shown(quantity)} for ${shortDate(arrivesOn)}`);
        const already = others.length > 0 && `Already entered: ${others.join(', ')}. "Correct an entry" removes that.`;
        return (
          <UnitsRow
            key={shelfKey(shelf) + typed}
            label={`Ordered of ${nameOf(shelf)}`}
            name={nameOf(shelf)}
            note={[shelf.supplier, already].filter(Boolean).join('. ')}
            value={shop.onOrder.find((one) => isSameOrder(one, line))?.quantity}
            onChange={(units) => change((latest) => withPhoned(latest, line, units))}
          />
        );
      }}
    </ShelfSearch>
  );
}
