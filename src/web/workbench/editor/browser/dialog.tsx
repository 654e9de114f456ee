import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { WORDS } from './start.js';

interface DialogProps {
  readonly title: string;
  readonly isWide?: boolean;
  /** The buttons before "Cancel". The one that submits calls `onSubmit`. */
  readonly buttons?: ComponentChildren;
  readonly onSubmit?: () => void;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** The browser's own modal dialog, which holds the focus, closes on Escape and gives the focus back. */
export function Dialog({ title, isWide, buttons, onSubmit, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // The last button, which closes the dialog, is the choice where no other is marked.
    element?.querySelector<HTMLElement>('[data-first-focus], .dialog-buttons > :last-child')?.focus();
    return () => element?.close();
  }, []);
  function submit(event: Event): void {
    event.preventDefault();
    onSubmit?.();
  }
  function cancel(event: Event): void {
    event.preventDefault();
    onClose();
  }
  return (
    <dialog ref={dialog} class={isWide ? 'editor-dialog wide' : 'editor-dialog'} aria-label={title} onCancel={cancel}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <div class="dialog-body" tabIndex={0}>
          {children}
        </div>
        <div class="dialog-buttons">
          {buttons}
          <button type="button" class="secondary" onClick={onClose}>
            {buttons ? WORDS.cancel : WORDS.close} <kbd>Esc</kbd>
          </button>
        </div>
      </form>
    </dialog>
  );
}
