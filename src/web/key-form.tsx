import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Alert } from './notices.tsx';

export function KeyForm({ wasRefused, onKey }: { wasRefused: boolean; onKey(key: string): void }): VNode {
  const [key, setKey] = useState('');
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onKey(key.trim());
  };
  return (
    <form class="card key-form" onSubmit={submit}>
      <h2>This service needs a key</h2>
      {wasRefused && <Alert>That key is not known.</Alert>}
      <div class="field">
        <label for="api-key">API key</label>
        <input
          id="api-key"
          ref={input}
          type="password"
          required
          pattern=" *[!-~]+ *"
          autocomplete="off"
          onInput={({ currentTarget }) => setKey(currentTarget.value)}
        />
        <p class="help">It is kept in this tab only, and is never part of a link.</p>
      </div>
      <button type="submit" class="primary">
        Use this key
      </button>
    </form>
  );
}
