import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { readingOf, readNumber } from '../../kept/numbers.ts';

/** More is a barcode that was scanned into the field. */
const MOST_UNITS = 10_000_000;
const FIELDS = '.units input';

/** Whether the buyer is in one of these fields, and so may be about to fill in the next. */
export function useIsEntering(): boolean {
  const [isEntering, setEntering] = useState(false);
  useEffect(() => {
    const look = (target: EventTarget | null): void => setEntering(target instanceof Element && target.matches(FIELDS));
    const listening = new AbortController();
    addEventListener('focusin', ({ target }) => look(target), listening);
    addEventListener('focusout', ({ relatedTarget }) => look(relatedTarget), listening);
    // A phone that is put away stays in the field, and may never come back to the page.
    const leave = (): void => document.querySelector<HTMLElement>(`${FIELDS}:focus`)?.blur();
    addEventListener('visibilitychange', leave, listening);
    return () => listening.abort();
  }, []);
  return isEntering;
}

function goOnFrom(field: HTMLInputElement): void {
  const fields = [...(field.closest('ul')?.querySelectorAll<HTMLInputElement>(FIELDS) ?? [])];
  const next = fields[fields.indexOf(field) + 1];
  if (next) next.focus();
  else field.blur();
}

interface Props {
  /** What a screen reader says, such as "Count of Milk". */
  readonly label: string;
  readonly name: string;
  readonly note?: string;
  /** Why the value may be a slip. */
  readonly doubt?: string;
  readonly value: number | undefined;
  /** It cannot be left empty. */
  readonly isRequired?: boolean;
  /** Only once the number is whole: on Enter, or on leaving the field. */
  onChange(value: number | undefined): void;
  readonly children?: ComponentChildren;
}

/** A row of a list to type quantities into, with a thumb. */
export function UnitsRow({ label, name, note, doubt, value, isRequired, onChange, children }: Props): VNode {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [said, setSaid] = useState<{ fault?: string; reading?: string }>({});
  const enter = (): void => {
    if (typed === undefined) return;
    const units = readNumber(typed);
    const isSound = units === undefined ? typed.trim() === '' && !isRequired : units >= 0 && units <= MOST_UNITS;
    setSaid(isSound ? { reading: readingOf(typed) } : { fault: 'This was not entered. Type a number, 0 or more.' });
    if (!isSound) return;
    setTyped(undefined);
    if (units !== value) onChange(units);
  };
  return (
    <li class="units">
      <label for={id}>
        <strong>{name}</strong> {note && <span class="help">{note}</span>}
      </label>
      <input
        id={id}
        type="text"
        inputMode="decimal"
        enterkeyhint="next"
        autocomplete="off"
        aria-label={label}
        aria-invalid={said.fault !== undefined}
        aria-describedby={`${id}-notes`}
        value={typed ?? String(value ?? '')}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onBlur={enter}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && goOnFrom(currentTarget)}
      />
      {children}
      <p id={`${id}-notes`} class={said.fault || doubt ? 'field-error' : 'reading'}>
        {said.fault ?? doubt ?? said.reading}
      </p>
    </li>
  );
}
