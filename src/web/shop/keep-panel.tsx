import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { dateWithYear, longDate } from '../../kept/dates.ts';
import { savedText } from '../../kept/format.ts';
import { save } from '../files/save.ts';
import { Alert } from '../notices.tsx';
import type { ShopInHand } from './in-hand.ts';
import type { Keeper } from './keeper.ts';

interface ConfirmProps {
  readonly question: string;
  readonly yes: string;
  onAnswer(isYes: boolean): void;
}

/** The harmless answer takes the focus. */
function Confirm({ question, yes, onAnswer }: ConfirmProps): VNode {
  const cancel = useRef<HTMLButtonElement>(null);
  useEffect(() => cancel.current?.focus(), []);
  return (
    <div class="notice warning" role="alert">
      {question}
      <p class="actions remedies">
        <button type="button" onClick={() => onAnswer(true)}>
          {yes}
        </button>
        <button type="button" ref={cancel} onClick={() => onAnswer(false)}>
          Cancel
        </button>
      </p>
    </div>
  );
}

function KeptNote({ keeping, onSave }: { keeping: Keeper; onSave(): void }): VNode {
  const { savedOn } = keeping.kept;
  return (
    <p class="help kept" data-is-safe={keeping.isWritten}>
      This shop is kept in this browser.{' '}
      {keeping.isLasting === false && (
        <strong>The browser has not granted lasting storage, so it may clear the shop to make room.</strong>
      )}{' '}
      {savedOn ? `It was last saved as a file on ${dateWithYear(savedOn)}.` : 'It has not been saved as a file yet.'}{' '}
      <button type="button" class="more" onClick={onSave}>
        Save it now
      </button>
    </p>
  );
}

/** Keeps, saves and forgets the shop. Its children are the ways to open another. */
export function KeepPanel({ inHand, children }: { inHand: ShopInHand; children: ComponentChildren }): VNode {
  const { shop, own, offered, keeping } = inHand;
  const [isForgetting, setForgetting] = useState(false);
  const isFilled = shop.files.length > 0;
  const mayKeep = isFilled && !own?.files.length;
  const saveShop = (): void => {
    save(new Blob([savedText(shop)], { type: 'application/json' }), `lotwise-shop-${shop.morning}.json`);
    if (!own) keeping.markSaved();
  };
  const saveButton = isFilled && (
    <button type="button" onClick={saveShop}>
      Save as a file
    </button>
  );
  const forgetButton = !own && (
    <button type="button" onClick={() => setForgetting(true)}>
      Forget this shop
    </button>
  );
  return (
    <>
      {isFilled && (
        <details>
          <summary>Save, forget, or open another shop</summary>
          <p class="actions">
            {saveButton} {forgetButton} {children}
          </p>
        </details>
      )}
      {mayKeep && (own || !keeping.isWanted) && (
        <p class="actions">
          <button type="button" onClick={inHand.keep}>
            Keep this shop in this browser
          </button>
          <span class="help">
            With its files, settings and sent orders, ready for tomorrow. They stay on this computer.
          </span>
        </p>
      )}
      {mayKeep && !own && keeping.isWanted && !keeping.failure && <KeptNote keeping={keeping} onSave={saveShop} />}
      {!isFilled && keeping.isWanted && <p class="actions">{forgetButton}</p>}
      {keeping.failure && (
        <Alert>
          {keeping.failure}{' '}
          <span class="actions remedies">
            {saveButton || forgetButton}
            {keeping.isWanted && !own && (
              <button type="button" onClick={inHand.keep}>
                Try again
              </button>
            )}
          </span>
        </Alert>
      )}
      {isForgetting && (
        <Confirm
          question="Forget this shop, with its files, settings and sent orders? Only a saved file can bring it back."
          yes="Yes, forget it"
          onAnswer={(isYes) => {
            setForgetting(false);
            if (isYes) keeping.forget();
          }}
        />
      )}
      {offered && (
        <Confirm
          question={`Open the shop that was saved for ${longDate(offered.morning)}? It takes the place of the one you have here.`}
          yes="Yes, open it"
          onAnswer={inHand.answerOffer}
        />
      )}
    </>
  );
}
