import type { ComponentChildren, VNode } from 'preact';
import type { SchemaNode } from '../contract/fields.ts';
import type { Warning } from '../contract/warnings.ts';
import { forPage } from './form/schema.ts';

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <div class="notice error" role="alert">
      {children}
    </div>
  );
}

export function Warnings({
  warnings,
  schema = {},
}: {
  warnings: readonly Pick<Warning, 'message'>[];
  schema?: SchemaNode;
}): VNode {
  return (
    <>
      {warnings.map(({ message }) => (
        <p class="notice warning" key={message}>
          <strong>Check:</strong> {forPage(schema, message)}
        </p>
      ))}
    </>
  );
}
