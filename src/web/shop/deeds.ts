import { type Deed, newId } from '../../kept/history.ts';

/* What the buyer is doing, read off the control that they use. So no control needs code of its own to be undone. */

const LONGEST_NAME = 80;

export const takesText = (target: unknown): boolean =>
  target instanceof HTMLTextAreaElement ||
  (target instanceof HTMLInputElement && !['checkbox', 'radio', 'file', 'button', 'submit'].includes(target.type));

function nameOf(control: Element): string {
  const [label] = (control as HTMLInputElement).labels ?? [];
  const name = (control.ariaLabel ?? (label ?? control).textContent ?? '').replace(/\s+/g, ' ').trim();
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
}

function wordsFor(control: Element): string {
  const name = nameOf(control);
  const place = control.parentElement?.closest('[aria-label]:not(.sources)')?.ariaLabel;
  const named = `"${name}"${place && !name.includes(place) ? ` (${place})` : ''}`;
  if (takesText(control)) return `what you typed in ${named}`;
  if (control instanceof HTMLSelectElement) return `your choice of ${named}`;
  return control instanceof HTMLInputElement && control.type === 'checkbox'
    ? `${control.checked ? 'ticking' : 'unticking'} ${named}`
    : named;
}

function controlOf(event: Event): Element | undefined {
  // A field may hand in what was typed when the phone is put away.
  const isOfFocus = event.type === 'submit' || event.type === 'visibilitychange';
  const target = (event as SubmitEvent).submitter ?? (isOfFocus ? document.activeElement : event.target);
  return (target instanceof Element && target.closest('button, input, select, textarea, a')) || undefined;
}

export class Deeds {
  /** By the event, or by the field for as long as it has the focus. */
  private readonly ids = new WeakMap<object, string>();
  private pressed = 'your last change';

  watch(signal: AbortSignal): void {
    const options = { signal, capture: true };
    addEventListener('focusin', ({ target }) => target && this.ids.delete(target), options);
    const note = (event: Event): void => {
      const control = controlOf(event);
      if (control instanceof HTMLButtonElement) this.pressed = wordsFor(control);
    };
    addEventListener('click', note, options);
  }

  /** Nothing, unless an event of the buyer's is being handled. */
  now(): Deed | undefined {
    const { event } = window;
    if (event?.type === 'beforeprint') return { id: newId(), words: 'noting the orders as printed' };
    const control = event && controlOf(event);
    if (!control) return undefined;
    const source = takesText(control) ? control : event;
    const id = this.ids.get(source) ?? newId();
    this.ids.set(source, id);
    return { id, words: wordsFor(control) };
  }

  /** For what a button does only once the service has answered. */
  lastPress(): Deed {
    return { id: newId(), words: this.pressed };
  }
}
