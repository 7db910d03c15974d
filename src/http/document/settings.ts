/* Examples of the query's settings, by name. */

const SETTINGS: Readonly<Record<string, readonly [summary: string, value: unknown]>> = {
  assume: ['Order an item with no lead time, or no price', 'same-day-delivery,zero-price'],
  stockCountedOn: ['The stock was counted two days ago', '2027-01-02'],
  maxCounts: ['At most five shelves to count', 5],
  markdown: ['The reductions that the shop gives', { percents: '20,35,50', switchRate: 1, extraDemandRate: 0.5 }],
  weeks: ['Four weeks', 4],
  mappings: [
    'For a file whose column "Ref" has the ids',
    '[{"optional": true, "columns": [{"column": "Ref", "field": "id"}]}]',
  ],
};

export interface Parameter {
  readonly name: string;
  readonly schema: { readonly type?: string };
}

/** In place. Swagger UI sends a setting's first example, so that one is empty. */
export function describeSettings(parameters: readonly Parameter[]): void {
  for (const parameter of parameters) {
    const isObject = parameter.schema.type === 'object';
    const [summary, value] = SETTINGS[parameter.name] ?? [];
    // `defaults[orderCost]=50`. @fastify/swagger can set a style only for all of a route's parameters at once.
    if (isObject) Object.assign(parameter, { style: 'deepObject', explode: true });
    if (summary) {
      const none = { summary: 'Not set', ...(isObject && { value: {} }) };
      Object.assign(parameter, { examples: { none, example1: { summary, value } } });
    } else if (isObject) {
      // Without the empty example, Swagger UI would fill in made-up keys.
      Object.assign(parameter, { example: {} });
    }
  }
}
