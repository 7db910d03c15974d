import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Api, problemOf } from '../api.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { save } from '../files/save.ts';
import { Alert } from '../notices.tsx';
import type { ShopInHand } from './in-hand.ts';
import { KeepPanel } from './keep-panel.tsx';

interface Props {
  readonly api: Api;
  readonly inHand: ShopInHand;
  readonly children: ComponentChildren;
}

function chooseSavedShop(onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  input.addEventListener('change', () => onChosen([...(input.files ?? [])]));
  input.click();
}

function SampleNotice({ inHand: { shop, own, leaveSample } }: { inHand: ShopInHand }): VNode {
  const workbook = shop.files.some(({ name }) => name === 'sample-chain.xlsx') ? 'chain' : 'shop';
  return (
    <p class="notice">
      This is a made-up {workbook}. <a href={`assets/${workbook}.xlsx`}>See its workbook</a>
      {shop.round ? '. Files that you drop now are added to it.' : ', or drop your own files in its place.'}{' '}
      <button type="button" onClick={leaveSample}>
        {own?.files.length ? 'Back to my shop' : 'Close it'}
      </button>
    </p>
  );
}

/** Where the shop's files come in. */
export function Sources({ api, inHand, children }: Props): VNode {
  const [failure, setFailure] = useState<string>();
  const fetched = (path: string, use: (content: Blob) => unknown) => async (): Promise<void> => {
    setFailure(undefined);
    try {
      await use(await (await api.send(path, {})).blob());
    } catch (error) {
      setFailure(problemOf(error).detail);
    }
  };
  const sample = (kind: 'shop' | 'chain'): (() => Promise<void>) =>
    fetched(`assets/${kind}.xlsx`, (content) => inHand.openSample(new File([content], `sample-${kind}.xlsx`)));
  const isFilled = inHand.shop.files.length > 0;
  const starts = (
    <>
      <button type="button" class={isFilled ? '' : 'primary'} onClick={sample('shop')}>
        Try the sample shop
      </button>
      <button type="button" onClick={sample('chain')}>
        Try a small chain
      </button>
      <button type="button" onClick={fetched('purchasing/template', (content) => save(content, 'lotwise-shop.xlsx'))}>
        Download a template
      </button>
      <button type="button" onClick={() => chooseSavedShop(inHand.add)}>
        Open a saved shop
      </button>
    </>
  );
  return (
    <section class={`card sources ${isFilled ? 'filled' : ''}`} aria-label="Your shop">
      {!isFilled && (
        <div class="welcome">
          <h2>What should you order today?</h2>
          <p>
            Give lotwise your items, stock and sales. It sees what will expire and what the next days will sell, and
            writes each supplier's order.
          </p>
        </div>
      )}
      {inHand.own && <SampleNotice inHand={inHand} />}
      <DropZone
        title={isFilled ? 'Drop or choose more files' : 'Drop a workbook or several files here, or choose them'}
        help={
          isFilled
            ? 'New sales, a count, open orders or a mended file.'
            : 'XLSX, XLS, ODS, CSV or Parquet, as your till or ERP exports them: items, stock, open orders, sales, suppliers. The service stores nothing.'
        }
        isFilled={isFilled}
        takesSeveral
        onFiles={inHand.add}
      />
      {!isFilled && <p class="actions">{starts}</p>}
      {(failure ?? inHand.failure) && <Alert>{failure ?? inHand.failure}</Alert>}
      {inHand.notes.length > 0 && (
        <p class="notice" role="status">
          {inHand.notes.join(' ')}
        </p>
      )}
      {children}
      <KeepPanel inHand={inHand}>{starts}</KeepPanel>
    </section>
  );
}
