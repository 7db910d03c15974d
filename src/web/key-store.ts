const NAME = 'lotwise-key';

/* The API key lasts as long as the tab. Where the browser forbids its store, it lasts until a reload. */

export function storedKey(): string {
  try {
    return sessionStorage.getItem(NAME) ?? '';
  } catch {
    return '';
  }
}

export function storeKey(key: string): void {
  try {
    sessionStorage.setItem(NAME, key);
  } catch {
    // It is then asked for again.
  }
}
