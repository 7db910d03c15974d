import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { type Address, UNCERTAIN, useAddress, VIEWS, type View } from './address.ts';
import { Api } from './api.ts';
import { Catalogue } from './catalogue/catalogue.tsx';
import { Item } from './item/item.tsx';
import { KeyForm } from './key-form.tsx';
import { storedKey, storeKey } from './key-store.ts';
import { GENERAL, ModelChoice, WithModel } from './models.tsx';
import { Alert } from './notices.tsx';
import { Morning } from './order/morning.tsx';
import { Papers } from './papers/papers.tsx';

export function App(): VNode {
  const [address, go] = useAddress();
  const { view, model = GENERAL } = address;
  const [access, setAccess] = useState({ key: storedKey() });
  const [isKeyWanted, setKeyWanted] = useState(false);
  const api = useMemo(() => new Api(access.key, () => setKeyWanted(true)), [access]);
  const takeKey = (key: string): void => {
    storeKey(key);
    setAccess({ key });
    setKeyWanted(false);
  };

  // Each view, and each paper, is found again as it was left.
  const left = useRef(new Map<string, Address>()).current;
  left.set(view, address);
  if (view === 'papers') left.set(`papers/${model}`, address);
  const goTo = (place: string, fresh: Address): void =>
    go(
      { model: undefined, request: undefined, today: undefined, pick: undefined, ...(left.get(place) ?? fresh) },
      true,
    );

  return (
    <>
      <header>
        <h1>
          <img src="assets/icon.svg" alt="" width="28" height="28" /> lotwise
        </h1>
        <nav aria-label="Views">
          {(Object.keys(VIEWS) as View[]).map((one) => (
            <button type="button" key={one} aria-pressed={view === one} onClick={() => goTo(one, { view: one })}>
              {VIEWS[one]}
            </button>
          ))}
        </nav>
        <a href="docs" target="_blank" rel="noopener">
          API docs
        </a>
      </header>
      <main>
        {isKeyWanted && <KeyForm key={api.key} wasRefused={api.key !== ''} onKey={takeKey} />}
        {address.isDamaged && <Alert>The link is incomplete, so these are not the figures that were shared.</Alert>}
        {/* The views that hold files stay mounted, since no link can bring those back. */}
        {left.has('order') && (
          <div hidden={view !== 'order' || isKeyWanted}>
            <WithModel api={api} id={UNCERTAIN}>
              {({ parameterSchema }) => <Morning api={api} parameterSchema={parameterSchema} />}
            </WithModel>
          </div>
        )}
        {left.has('catalogue') && (
          <div hidden={view !== 'catalogue' || isKeyWanted}>
            <Catalogue
              api={api}
              modelId={left.get('catalogue')?.model ?? UNCERTAIN}
              onModel={(id) => go({ model: id })}
            />
          </div>
        )}
        {view === 'item' && (
          <WithModel api={api} id={UNCERTAIN}>
            {(described) => <Item api={api} model={described} address={address} onChange={go} />}
          </WithModel>
        )}
        {view === 'papers' && (
          <>
            <ModelChoice
              api={api}
              id="paper"
              value={model}
              leftOut={UNCERTAIN}
              onChange={(id) => goTo(`papers/${id}`, { view, model: id })}
            />
            <WithModel api={api} id={model}>
              {(described) => <Papers key={model} api={api} model={described} address={address} onChange={go} />}
            </WithModel>
          </>
        )}
      </main>
    </>
  );
}
