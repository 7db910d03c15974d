import type { VNode } from 'preact';
import type { FieldError } from '../../contract/errors.ts';
import { asText, type Draft } from '../../kept/draft.ts';
import type { ModelDescription } from '../api.ts';
import { type Option, Select } from '../form/controls.tsx';
import { Form } from '../form/form.tsx';
import { Formulation } from '../form/formulation.tsx';
import { forPage, withTitles } from '../messages.ts';
import { exampleIn, inFormulation, withDays, withFigures } from './examples.ts';

interface Props {
  readonly model: ModelDescription;
  readonly draft: Draft;
  readonly errors: readonly FieldError[];
  onChange(draft: Draft): void;
  onExample(draft: Draft): void;
}

export function Inputs({ model, draft, errors, onChange, onExample }: Props): VNode {
  const { examples, cases } = model;
  const example = exampleIn(model, draft);
  const ofCase = errors.find(({ pointer }) => pointer === '/case');
  const titles = examples.map(({ title }, at): Option => [String(at), title]);
  return (
    <>
      <Select
        id="example"
        label="Example"
        value={String(example)}
        options={example < 0 ? [['-1', 'Your own figures'], ...titles] : titles}
        onChange={(at) => onExample(examples[Number(at)]?.request ?? draft)}
      />
      {cases.length > 0 && (
        <>
          <Formulation
            id="formulation"
            value={draft.formulation}
            onChange={(formulation) => onChange(inFormulation(model, draft, formulation))}
          />
          <Select
            id="case"
            label="Case"
            value={asText(draft.case)}
            options={[
              ['', 'The best of all cases'],
              ...cases.map(
                ({ id, description }): Option => [id, `${id}: ${withTitles(model.parameterSchema, description)}`],
              ),
            ]}
            error={ofCase && forPage(model.parameterSchema, ofCase)}
            onChange={(id) => onChange({ ...draft, case: id || undefined })}
          />
        </>
      )}
      <Form
        schema={model.parameterSchema}
        pointer="/parameters"
        value={withDays(model, draft.parameters)}
        errors={errors}
        onChange={(parameters) => onChange(withFigures(model, draft, parameters))}
      />
      <details>
        <summary>What this model assumes</summary>
        <ul class="help">
          {model.assumptions.map((assumption) => (
            <li key={assumption}>{withTitles(model.parameterSchema, assumption)}</li>
          ))}
        </ul>
        <p class="help">Source: {model.source}</p>
      </details>
    </>
  );
}
