import { analysisNamed } from '../analysis/registry.ts';
import { withinWorkLimit } from '../analysis/work-limit.ts';
import type { ModelRequest } from '../models/model.ts';
import { modelById } from '../models/registry.ts';

/** The task for one problem that is too slow for the event loop. */
export function analyse({ name, modelId, request }: { name: string; modelId: string; request: ModelRequest }): object {
  const model = modelById(modelId);
  return withinWorkLimit(model, request, () => analysisNamed(name).run(model, request));
}
