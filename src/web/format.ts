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
