import type { VNode } from 'preact';
import type { Api } from '../api.ts';
import { type Option, Select } from '../form/controls.tsx';
import { Trouble } from '../notices.tsx';
import { useRemote } from '../remote.ts';

interface Place {
  readonly code: string;
  readonly name: string;
}

interface Props {
  readonly api: Api;
  /** A country's code, or a region's. */
  readonly value: string;
  /** The table of stores gives calendars of its own. */
  readonly hasOwn: boolean;
  onChange(code: string): void;
}

/** A country goes by its everyday name, where the browser has one. */
const COUNTRIES = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

const optionsOf = (places: readonly Place[]): Option[] =>
  places
    .map(({ code, name }): Option => [code, (code.length === 2 && COUNTRIES.of(code)) || name])
    .sort(([, one], [, other]) => one.localeCompare(other, 'en'));

/** Whose public holidays the shop's sales follow. */
export function Country({ api, value, hasOwn, onChange }: Props): VNode {
  const remote = useRemote(
    (signal) => api.get<{ countries: (Place & { regions: Place[] })[] }>('demand/holidays', signal),
    [api],
  );
  const countries = remote.data?.countries ?? [];
  const country = countries.find(({ code }) => code === value.split('-')[0]);
  return (
    <>
      <Select
        id="shop-country"
        label="Holidays of"
        value={country?.code ?? ''}
        options={[['', hasOwn ? 'As in Stores' : 'No country'], ...optionsOf(countries)]}
        help={hasOwn && country ? 'For stores that name none.' : undefined}
        onChange={onChange}
      />
      {country && country.regions.length > 0 && (
        <Select
          id="shop-region"
          label="Region"
          value={value}
          options={[[country.code, 'The whole country'], ...optionsOf(country.regions)]}
          onChange={onChange}
        />
      )}
      <Trouble remote={remote} />
    </>
  );
}
