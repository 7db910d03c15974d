import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

const forShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** The command is shown too, because a page served over plain HTTP has no clipboard. The key is never part of it. */
export function Curl({ path, body, needsKey }: { path: string; body: string; needsKey: boolean }): VNode {
  const [taken, setTaken] = useState<{ command: string; isCopied: boolean }>();
  const key = needsKey ? ' -H "X-API-Key: $LOTWISE_API_KEY"' : '';
  const command = `curl ${forShell(new URL(path, location.href).href)}${key} -H 'Content-Type: application/json' -d ${forShell(body)}`;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setTaken({ command, isCopied: true });
    } catch {
      setTaken({ command, isCopied: false });
    }
  };
  const isCurrent = taken?.command === command;
  return (
    <div class="curl">
      <button type="button" onClick={copy}>
        Copy as curl
      </button>{' '}
      <output class="help">{isCurrent && (taken.isCopied ? 'Copied.' : 'Select the command below to copy it.')}</output>
      {isCurrent && <pre>{command}</pre>}
    </div>
  );
}
