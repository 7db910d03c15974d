import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { type Address, useAddress } from './address.ts';
import { Api, type ModelDescription, type ModelHeadline } from './api.ts';
import { Catalogue } from './catalogue/catalogue.tsx';
import { Select } from './form/controls.tsx';
import { Item } from './item/item.tsx';
import { KeyForm } from './key-form.tsx';
import { Alert } from './notices.tsx';
import { useRemote } from './remote.ts';

const KEY_STORE = 'lotwise-key';
const VIEWS: readonly [Address['view'], string][] = [
  ['item', 'One item'],
  ['catalogue', 'Catalogue'],
];

export function App(): VNode {
  const [address, go] = useAddress();
  const [access, setAccess] = useState({ key: sessionStorage.getItem(KEY_STORE) ?? '' });
  const [isKeyWanted, setKeyWanted] = useState(false);
  const api = useMemo(() => new Api(access.key, () => setKeyWanted(true)), [access]);
  const takeKey = (key: string): void => {
    sessionStorage.setItem(KEY_STORE, key);
    setAccess({ key });
    setKeyWanted(false);
  };

  const list = useRemote((signal) => api.get<{ models: ModelHeadline[] }>('models', signal), [api]);
  const models = list.data?.models ?? [];
  const id = address.model ?? models[0]?.id;
  const described = useRemote(
    id ? (signal) => api.get<ModelDescription>(`models/${encodeURIComponent(id)}`, signal) : undefined,
    [api, id],
  );
  const model = described.data?.id === id ? described.data : undefined;
  const left = useRef(new Map<string | undefined, Address>()).current;
  const changeModel = (next: string): void => {
    left.set(id, address);
    go({ model: next, request: left.get(next)?.request, today: left.get(next)?.today }, true);
  };
  const [file, setFile] = useState<File>();
  const problem = list.problem ?? described.problem;

  return (
    <>
      <header>
        <h1>
          <img src="assets/icon.svg" alt="" width="28" height="28" /> lotwise
        </h1>
        <nav aria-label="Views">
          {VIEWS.map(([view, title]) => (
            <button type="button" key={view} aria-pressed={address.view === view} onClick={() => go({ view })}>
              {title}
            </button>
          ))}
        </nav>
        {models.length > 0 && (
          <Select
            id="model"
            label="Model"
            value={id ?? ''}
            options={models.map((one) => [one.id, one.title])}
            onChange={changeModel}
          />
        )}
        <a href="docs">API docs</a>
      </header>
      <main>
        {isKeyWanted && <KeyForm key={api.key} wasRefused={api.key !== ''} onKey={takeKey} />}
        {problem && problem.code !== 'unauthorized' && <Alert>{problem.detail}</Alert>}
        {address.isDamaged && (
          <Alert>The link is incomplete, so this is an example and not the figures that were shared.</Alert>
        )}
        {model && (
          // Both stay mounted, so that a look at one item does not lose what was said about the file.
          <div key={model.id}>
            <div hidden={address.view !== 'item'}>
              <Item
                api={api}
                model={model}
                address={address}
                onChange={(change, isNewPlace) => go({ model: model.id, ...change }, isNewPlace)}
              />
            </div>
            <div hidden={address.view !== 'catalogue'}>
              <Catalogue api={api} model={model} file={file} onFile={setFile} />
            </div>
          </div>
        )}
      </main>
    </>
  );
}
