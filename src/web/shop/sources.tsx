import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Api, problemOf } from '../api.ts';
import { DropZone } from '../files/drop-zone.tsx';
import { save } from '../files/save.ts';
import { Alert } from '../notices.tsx';
import type { Desk } from './desk.ts';
import { KeepPanel } from './keep-panel.tsx';

interface Props {
  readonly api: Api;
  readonly desk: Desk;
  readonly children: ComponentChildren;
}

function chooseSavedShop(onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  input.addEventListener('change', () => onChosen([...(input.files ?? [])]));
  input.click();
}

function SampleNotice({ desk: { shop, own, leaveSample } }: { desk: Desk }): VNode {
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
export function Sources({ api, desk, children }: Props): VNode {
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
    fetched(`assets/${kind}.xlsx`, (content) => desk.openSample(new File([content], `sample-${kind}.xlsx`)));
  const isFilled = desk.shop.files.length > 0;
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
      <button type="button" onClick={() => chooseSavedShop(desk.add)}>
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
      {desk.own && <SampleNotice desk={desk} />}
      <DropZone
        title={isFilled ? 'Drop or choose more files' : 'Drop a workbook or several files here, or choose them'}
        help={
          isFilled
            ? 'New sales, a count, open orders or a mended file.'
            : 'XLSX or CSV, as your till or ERP exports them: items, stock, open orders, sales, suppliers. The service stores nothing.'
        }
        isFilled={isFilled}
        takesSeveral
        onFiles={desk.add}
      />
      {!isFilled && <p class="actions">{starts}</p>}
      {(failure ?? desk.failure) && <Alert>{failure ?? desk.failure}</Alert>}
      {desk.notes.length > 0 && (
        <p class="notice" role="status">
          {desk.notes.join(' ')}
        </p>
      )}
      {children}
      <KeepPanel desk={desk}>{starts}</KeepPanel>
    </section>
  );
}
