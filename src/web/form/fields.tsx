import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { asDraft, asText, branchFor, type Draft, isDraft, isNumeric, tagOf } from '../../kept/draft.ts';
import { readingOf } from '../../kept/numbers.ts';
import { capitalised } from '../format.ts';
import { Checkbox, Input, type Labelled, Notes, type Option, Select, Ticks } from './controls.tsx';
import { helpOf } from './schema.ts';

/* A form from a JSON Schema. Each control's id is its JSON Pointer, which is how an error finds it. */

interface Props {
  readonly schema: SchemaNode;
  readonly pointer: string;
  readonly value: unknown;
  readonly errors: readonly FieldError[];
  readonly isRequired?: boolean;
  onChange(value: unknown): void;
}

function labelled({ schema, pointer, value, errors }: Props): Labelled {
  const unit = schema['x-unit'];
  const isList = schema.items !== undefined && schema.items.properties === undefined;
  const message = errors.find(
    (one) => one.pointer === pointer || (isList && one.pointer.startsWith(`${pointer}/`)),
  )?.message;
  return {
    id: pointer,
    label: schema.title ?? '',
    unit,
    help: helpOf(schema),
    error: message,
    reading: isNumeric(schema.type) && typeof value === 'string' ? readingOf(value, unit) : undefined,
  };
}

const optionsOf = (values: readonly string[], none: string): Option[] => [
  ['', none],
  ...values.map((value): Option => [value, capitalised(value)]),
];

function Field(props: Props): VNode {
  const { schema, value, isRequired, onChange } = props;
  if (schema.discriminator) return <TaggedChoice {...props} />;
  if (schema.oneOf) return <TextOrObject {...props} />;
  if (schema.items?.enum)
    return <Ticks {...labelled(props)} names={schema.items.enum} ticked={value} onChange={onChange} />;
  if (schema.items?.properties) return <List {...props} />;
  if (schema.type === 'boolean') return <Flag {...props} />;
  if (schema.properties) return <OptionalGroup {...props} />;
  const control = { ...labelled(props), value: asText(value), onChange: (text: string) => onChange(text || undefined) };
  return schema.enum ? (
    <Select {...control} options={optionsOf(schema.enum, 'Default')} />
  ) : (
    <Input {...control} isRequired={isRequired} />
  );
}

function Flag(props: Props): VNode {
  const notes = labelled(props);
  return (
    <div class="group">
      <Checkbox
        label={notes.label}
        isChecked={props.value === true}
        onChange={(isOn) => props.onChange(isOn || undefined)}
      />
      <Notes {...notes} />
    </div>
  );
}

/** The fields of an object, or those among them that are `shown`. */
export function Fields({
  shown,
  ...props
}: Omit<Props, 'onChange'> & { shown?(key: string): boolean; onChange(value: Draft): void }): VNode {
  const { schema, pointer, errors, onChange } = props;
  const draft = asDraft(props.value);
  const fields = Object.entries(schema.properties ?? {})
    .filter(([key]) => shown?.(key) ?? true)
    // Numbers pair up side by side; the rest take a whole row each.
    .sort(([, one], [, other]) => Number(!isNumeric(one.type)) - Number(!isNumeric(other.type)));
  return (
    <div class="fields">
      {fields.map(([key, child]) => (
        <Field
          key={key}
          schema={child}
          pointer={`${pointer}/${key}`}
          value={draft[key]}
          errors={errors}
          isRequired={schema.required?.includes(key)}
          onChange={(inner) => onChange({ ...draft, [key]: inner })}
        />
      ))}
    </div>
  );
}

/** Returns a way to change a field to another form, or back to what that form last held. */
function useForms({ value, onChange }: Props, form: string): (next: string, fresh: unknown) => void {
  const held = useRef(new Map<string, unknown>()).current;
  return (next, fresh) => {
    held.set(form, value);
    onChange(held.get(next) ?? fresh);
  };
}

function TaggedChoice(props: Props): VNode {
  const { schema, value } = props;
  const tag = schema.discriminator?.propertyName ?? '';
  const branch = branchFor(schema, value);
  const changeTo = useForms(props, asText(asDraft(value)[tag]));
  const tags = (schema.oneOf ?? []).map((one) => tagOf(schema, one));
  return (
    <div class="group">
      <Select
        {...labelled(props)}
        help={helpOf(branch ?? schema)}
        value={asText(asDraft(value)[tag])}
        options={optionsOf(tags, 'None')}
        onChange={(chosen) => changeTo(chosen, chosen ? { [tag]: chosen } : undefined)}
      />
      {branch && <Fields {...props} schema={branch} shown={(key) => key !== tag} />}
    </div>
  );
}

function TextOrObject(props: Props): VNode {
  const { schema, value, onChange } = props;
  const isObject = isDraft(value);
  const changeTo = useForms(props, String(isObject));
  return (
    <div class="group">
      {isObject ? (
        <fieldset>
          <legend>{schema.title}</legend>
          <Fields {...props} schema={branchFor(schema, value) ?? {}} />
        </fieldset>
      ) : (
        <Input {...labelled(props)} value={asText(value)} onChange={(text) => onChange(text || undefined)} />
      )}
      <Checkbox
        label="Enter as numbers"
        isChecked={isObject}
        onChange={(isOn) => changeTo(String(isOn), isOn ? {} : undefined)}
      />
    </div>
  );
}

function OptionalGroup(props: Props): VNode {
  const { value } = props;
  const changeTo = useForms(props, String(isDraft(value)));
  const { id, label, error } = labelled(props);
  return (
    <div class="group">
      <Checkbox
        label={label}
        isChecked={isDraft(value)}
        onChange={(isOn) => changeTo(String(isOn), isOn ? {} : undefined)}
      />
      <Notes id={id} error={error} />
      {isDraft(value) && <Fields {...props} />}
    </div>
  );
}

function List(props: Props): VNode {
  const { schema, pointer, value, errors, onChange } = props;
  const { id, label, help, error } = labelled(props);
  const entries: unknown[] = Array.isArray(value) ? value : [];
  const add = useRef<HTMLButtonElement>(null);
  const remove = (at: number): void => {
    onChange(entries.length > 1 ? entries.toSpliced(at, 1) : undefined);
    add.current?.focus();
  };
  return (
    <fieldset class="group">
      <legend>{label}</legend>
      <Notes id={id} help={help} error={error} />
      {entries.map((entry, at) => (
        <div class="entry" key={at}>
          <Fields
            schema={schema.items ?? {}}
            pointer={`${pointer}/${at}`}
            value={entry}
            errors={errors}
            onChange={(inner) => onChange(entries.with(at, inner))}
          />
          <button type="button" aria-label={`Remove row ${at + 1} of ${label}`} onClick={() => remove(at)}>
            ×
          </button>
        </div>
      ))}
      <button type="button" ref={add} aria-label={`Add a row to ${label}`} onClick={() => onChange([...entries, {}])}>
        Add a row
      </button>
    </fieldset>
  );
}
