const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const TWO_DECIMALS = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A number to type into an order, so never rounded to a whole one. */
export function quantity(value: number): string {
  return (Math.abs(value) < 1 ? SMALL : TWO_DECIMALS).format(value + 0);
}

/** A number to read: whole from 100 up. */
export function amount(value: number): string {
  return (Math.abs(value) < 100 ? SMALL : WHOLE).format(value + 0);
}

export function counted(count: number, noun: string): string {
  return `${WHOLE.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `interestCharged` as "Interest charged". */
export function inWords(name: string): string {
  return capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

export function paymentInWords(days: number): string {
  if (days < 0) return `Pay ${quantity(-days)} ${days === -1 ? 'day' : 'days'} before delivery`;
  return days === 0 ? 'Pay on delivery' : `Pay on day ${quantity(days)}`;
}

const CENTS = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export function money(value: number): string {
  return CENTS.format(Math.abs(value) < 0.005 ? 0 : value);
}

/** Never 0% or 100% for a share that is not. */
export function percent(share: number, decimals = 1): string {
  const [value, step] = [Number((100 * share).toFixed(decimals)), 10 ** -decimals];
  if (value === 0 && share > 0) return `<${step}%`;
  return value === 100 && share < 1 ? `>${100 - step}%` : `${value.toFixed(decimals)}%`;
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

const LIST = new Intl.ListFormat('en-GB');

/** "a, b and 3 more". */
export function someOf(names: readonly string[], most = 8): string {
  return LIST.format(
    names.length > most ? [...names.slice(0, most), `${WHOLE.format(names.length - most)} more`] : names,
  );
}
