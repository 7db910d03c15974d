import type { ComponentChildren, VNode } from 'preact';

interface Labelled {
  readonly id: string;
  readonly label: string;
  readonly unit?: string;
  readonly help?: string;
  readonly error?: string;
}

interface Control extends Labelled {
  readonly value: string;
  onChange(value: string): void;
}

export function Notes({ id, help, error }: Omit<Labelled, 'label'>): VNode {
  return (
    <div id={`${id}-notes`}>
      {error && <p class="field-error">{error}</p>}
      {help && <p class="help">{help}</p>}
    </div>
  );
}

function Frame({ id, label, unit, help, error, children }: Labelled & { children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <label for={id}>
        {label} {unit && unit !== 'number' && <span class="unit">{unit}</span>}
      </label>
      {children}
      <Notes id={id} help={help} error={error} />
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
