import type { ComponentChildren, VNode } from 'preact';
import { capitalised } from '../format.ts';

export interface Labelled {
  readonly id: string;
  readonly label: string;
  readonly unit?: string;
  readonly help?: string;
  readonly error?: string;
  /** How the text was understood, where that is open to doubt. */
  readonly reading?: string;
}

interface Control extends Labelled {
  readonly value: string;
  onChange(value: string): void;
}

export function Notes({ id, help, error, reading }: Omit<Labelled, 'label'>): VNode {
  return (
    <div id={`${id}-notes`}>
      {error && <p class="field-error">{error}</p>}
      {reading && <p class="reading">{reading}</p>}
      {help && <p class="help">{help}</p>}
    </div>
  );
}

function Frame({ id, label, unit, children, ...notes }: Labelled & { children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <label for={id}>
        {label} {unit && unit !== 'number' && <span class="unit">{unit}</span>}
      </label>
      {children}
      <Notes id={id} {...notes} />
    </div>
  );
}

function described({ id, error }: Labelled): { id: string; 'aria-invalid': boolean; 'aria-describedby': string } {
  return { id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-notes` };
}

/** Text even for numbers: a number input would silently turn what it cannot read into nothing. */
export function Input(props: Control & { isRequired?: boolean }): VNode {
  const { value, isRequired, onChange } = props;
  return (
    <Frame {...props}>
      <input
        {...described(props)}
        type="text"
        autocomplete="off"
        aria-required={isRequired}
        value={value}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </Frame>
  );
}

export function DateInput(props: Control): VNode {
  return (
    <Frame {...props}>
      <input
        {...described(props)}
        type="date"
        value={props.value}
        onChange={({ currentTarget }) => props.onChange(currentTarget.value)}
      />
    </Frame>
  );
}

export function TextArea(props: Control): VNode {
  return (
    <Frame {...props}>
      <textarea
        {...described(props)}
        rows={5}
        wrap="off"
        value={props.value}
        onInput={({ currentTarget }) => props.onChange(currentTarget.value)}
      />
    </Frame>
  );
}

export type Option = readonly [value: string, label: string];

export function Options({ options }: { options: readonly Option[] }): VNode {
  return (
    <>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </>
  );
}

export function Select(props: Control & { options: readonly Option[] }): VNode {
  const { value, options, onChange } = props;
  return (
    <Frame {...props}>
      <select {...described(props)} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
        <Options options={options} />
      </select>
    </Frame>
  );
}

export function Checkbox({
  label,
  isChecked,
  onChange,
}: {
  label: string;
  isChecked: boolean;
  onChange(isChecked: boolean): void;
}): VNode {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={isChecked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />{' '}
      {label}
    </label>
  );
}

/** A few choices side by side. */
export function Switch({ id, label, value, options, onChange }: Control & { options: readonly Option[] }): VNode {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={option}>
          <input type="radio" name={id} checked={option === value} onChange={() => onChange(option)} /> {text}
        </label>
      ))}
    </fieldset>
  );
}

/** Any number of a few short names, such as weekdays. */
export function Ticks({
  names,
  ticked,
  onChange,
  ...labelled
}: Labelled & { names: readonly string[]; ticked: unknown; onChange(ticked: string[] | undefined): void }): VNode {
  const has = (name: string): boolean => Array.isArray(ticked) && ticked.includes(name);
  const toggle = (name: string): void => {
    const next = names.filter((one) => has(one) !== (one === name));
    onChange(next.length > 0 ? next : undefined);
  };
  return (
    <fieldset class="group" aria-describedby={`${labelled.id}-notes`}>
      <legend>{labelled.label}</legend>
      <div class="ticks">
        {names.map((name) => (
          <Checkbox key={name} label={capitalised(name)} isChecked={has(name)} onChange={() => toggle(name)} />
        ))}
      </div>
      <Notes {...labelled} />
    </fieldset>
  );
}
