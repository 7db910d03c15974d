import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { asDraft, type Draft, flatten, isDraft } from '../../kept/draft.ts';
import { forPage } from '../messages.ts';
import { Fields } from './fields.tsx';
import { titleAt } from './schema.ts';

interface Props {
  readonly schema: SchemaNode;
  readonly pointer: string;
  readonly value: unknown;
  readonly errors: readonly FieldError[];
  onChange(value: Draft): void;
}

const inPageWords = (schema: SchemaNode, errors: readonly FieldError[]): FieldError[] =>
  errors.map((error) => ({ ...error, message: forPage(schema, error) }));

/** The fields named by `keys`, folded away. Those that have a value are listed, so none acts unseen. */
export function MoreFields({ keys, ...props }: Props & { keys: readonly string[] }): VNode {
  const { schema, pointer, errors } = props;
  const draft = asDraft(props.value);
  const inForce = keys.flatMap((key) => {
    const values = flatten(draft[key], key);
    return values.length === 0 && isDraft(draft[key]) ? [[key, 'true']] : values;
  });
  const hidesError = errors.some((error) => keys.some((key) => `${error.pointer}/`.startsWith(`${pointer}/${key}/`)));
  // A link can hold anything.
  const strangers = Object.keys(draft).filter(
    (key) => draft[key] !== undefined && !Object.hasOwn(schema.properties ?? {}, key),
  );

  const fold = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (hidesError && fold.current) fold.current.open = true;
  }, [hidesError]);

  return (
    <>
      {strangers.map((key) => (
        <button type="button" key={key} onClick={() => props.onChange({ ...draft, [key]: undefined })}>
          Remove the unknown field "{key}"
        </button>
      ))}
      {keys.length > 0 && (
        <details ref={fold}>
          <summary>
            More fields
            {inForce.length > 0 && (
              <span class="in-force">
                In force:{' '}
                {inForce.map(([path = '', text]) => (
                  <span class="badge" key={path}>
                    {titleAt(schema, path)} {text !== 'true' && text}
                  </span>
                ))}
              </span>
            )}
          </summary>
          <Fields {...props} errors={inPageWords(schema, errors)} shown={(key) => keys.includes(key)} />
        </details>
      )}
    </>
  );
}

/** The required and common fields, and the rest folded away. `isDemoted` folds more. */
export function Form({ isDemoted, ...props }: Props & { isDemoted?(key: string): boolean }): VNode {
  const { schema, errors } = props;
  const isFirst = (key: string): boolean =>
    !isDemoted?.(key) && Boolean(schema.required?.includes(key) || schema.properties?.[key]?.['x-common']);
  return (
    <>
      <Fields {...props} errors={inPageWords(schema, errors)} shown={isFirst} />
      <MoreFields {...props} keys={Object.keys(schema.properties ?? {}).filter((key) => !isFirst(key))} />
    </>
  );
}
