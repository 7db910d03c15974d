import type { VNode } from 'preact';
import type { FieldError } from '../../contract/errors.ts';
import type { SchemaNode } from '../../contract/fields.ts';
import { asDraft, asText, type Draft } from '../../kept/draft.ts';
import { readingOf, readNumber } from '../../kept/numbers.ts';
import { Input, Select, Ticks } from '../form/controls.tsx';
import { MoreFields } from '../form/form.tsx';
import { TakenFirst } from '../form/taken-first.tsx';
import { money } from '../format.ts';
import { forPage } from '../messages.ts';
import { FROM_HISTORY, usesHistory } from './entry.ts';
import { type History, PastedHistory } from './history.tsx';
import { LABELS, vocabularyOf } from './labels.ts';

type Asked = keyof typeof LABELS;

interface Props {
  readonly schema: SchemaNode;
  readonly entry: Draft;
  readonly history: History;
  readonly errors: readonly FieldError[];
  onChange(entry: Draft): void;
}

export function Questions({ schema, entry, history, errors, onChange }: Props): VNode {
  const parameters = asDraft(entry.parameters);
  const set = (key: Asked, value: unknown): void => onChange({ ...entry, parameters: { ...parameters, [key]: value } });
  const labelled = (key: Asked): { id: string; label: string; error?: string } => {
    const id = `/parameters/${key}`;
    const message = errors.find(({ pointer }) => `${pointer}/`.startsWith(`${id}/`));
    return { id, label: LABELS[key], error: message && forPage(vocabularyOf(schema), message) };
  };
  const number = (key: Asked, help?: string): VNode => {
    const value = asText(parameters[key]);
    const reading = readingOf(value, schema.properties?.[key]?.['x-unit']);
    return (
      <Input
        {...labelled(key)}
        value={value}
        reading={reading}
        help={help}
        onChange={(text) => set(key, text || undefined)}
      />
    );
  };
  const perUnit =
    (readNumber(asText(parameters.unitCost), 'money') ?? Number.NaN) /
    (readNumber(asText(parameters.orderMultiple)) ?? 0);
  const isFolded = (key: string): boolean => !(key in LABELS) && !(usesHistory(entry) && FROM_HISTORY.includes(key));

  return (
    <>
      <div class="fields questions">
        {!usesHistory(entry) && number('annualDemand')}
        <Select
          id="sales-per"
          label="Sales are"
          value={asText(entry.salesPer) || 'year'}
          options={[
            ['day', 'per day'],
            ['week', 'per week'],
            ['year', 'per year'],
            ['history', 'a history'],
          ]}
          onChange={(salesPer) => onChange({ ...entry, salesPer })}
        />
      </div>
      {usesHistory(entry) && <PastedHistory entry={entry} history={history} onChange={onChange} />}
      <div class="fields questions">
        {number(
          'unitCost',
          entry.costPer === 'case' && Number.isFinite(perUnit) ? `That is ${money(perUnit)} a unit.` : undefined,
        )}
        <Select
          id="cost-per"
          label="That cost is"
          value={asText(entry.costPer) || 'unit'}
          options={[
            ['unit', 'per unit'],
            ['case', 'per case'],
          ]}
          onChange={(costPer) => onChange({ ...entry, costPer })}
        />
        {number('sellingPrice', 'Without tax.')}
        {number('orderMultiple', 'Empty if you can order any number.')}
        {number('shelfLifeDays', 'From delivery. Empty if it does not spoil.')}
        {number('leadTimeDays', 'Empty if it comes the same morning.')}
        <Ticks
          {...labelled('orderDays')}
          help="Tick none if you can order on any day."
          names={schema.properties?.orderDays?.items?.enum ?? []}
          ticked={parameters.orderDays}
          onChange={(days) => set('orderDays', days)}
        />
      </div>
      {asText(parameters.shelfLifeDays).trim() !== '' && (
        <TakenFirst
          id="taken-first"
          parameters={parameters}
          onChange={(next) => onChange({ ...entry, parameters: next })}
        />
      )}
      <MoreFields
        schema={schema}
        pointer="/parameters"
        keys={Object.keys(schema.properties ?? {}).filter(isFolded)}
        value={parameters}
        errors={errors.map((error) => ({ pointer: error.pointer, message: forPage(vocabularyOf(schema), error) }))}
        onChange={(next) => onChange({ ...entry, parameters: next })}
      />
    </>
  );
}
