import type { ComponentChildren, VNode } from 'preact';
import { UNCERTAIN } from './address.ts';
import type { Api, ModelDescription, ModelHeadline } from './api.ts';
import { Select } from './form/controls.tsx';
import { withoutSymbols } from './form/schema.ts';
import { Trouble } from './notices.tsx';
import { useLastData, useRemote } from './remote.ts';

export const GENERAL = 'general';

/** Shows its children once the model's description has come. */
export function WithModel({
  api,
  id,
  children,
}: {
  api: Api;
  id: string;
  children(model: ModelDescription): ComponentChildren;
}): VNode {
  const load = async (signal: AbortSignal): Promise<ModelDescription> => {
    const model = await api.get<ModelDescription>(`models/${encodeURIComponent(id)}`, signal);
    return id === UNCERTAIN ? { ...model, parameterSchema: withoutSymbols(model.parameterSchema) } : model;
  };
  const described = useRemote(load, [api, id]);
  const known = useLastData(described);
  return (
    <>
      <Trouble remote={described} />
      {known?.id === id && children(known)}
    </>
  );
}

interface Props {
  readonly api: Api;
  readonly id: string;
  readonly value: string;
  readonly leftOut?: string;
  onChange(model: string): void;
}

export function ModelChoice({ api, leftOut, ...control }: Props): VNode | null {
  const { data } = useRemote((signal) => api.get<{ models: ModelHeadline[] }>('models', signal), [api, control.value]);
  const models = data?.models.filter(({ id }) => id !== leftOut);
  return models ? (
    <div class="model-choice">
      <Select
        {...control}
        label="Model"
        help={models.find(({ id }) => id === control.value)?.summary}
        options={models.map(({ id, title }) => [id, title])}
      />
    </div>
  ) : null;
}
