/** Outlines the one control that a hint means, on a desk that knows nothing of the guide. */
import { useEffect } from 'react';
import { t } from '../../i18n/index.js';
import type { Hint } from './hints.js';

const NEAREST = { block: 'nearest' } as const;

const isUnfinished = (input: HTMLInputElement): boolean =>
  input.type === 'checkbox' ? !input.checked : input.ariaRequired === 'true' && input.value === '';

function controlFor({ type }: Hint): Element | undefined {
  const dialog = [...document.querySelectorAll('dialog[open]')].at(-1);
  const scope = dialog ?? document;
  const marked = type ? [...scope.querySelectorAll(`[data-action="${type}"]`)] : [];
  const form = marked.find((element) => !(element instanceof HTMLButtonElement));
  if (form) {
    const inputs = [...form.querySelectorAll<HTMLInputElement>('input:not(details *)')];
    return inputs.find(isUnfinished) ?? form.querySelector('button.large') ?? undefined;
  }
  // A dialog that has nothing to do with the hint is in its way.
  return marked[0] ?? dialog?.querySelector('header .row > button:last-child') ?? undefined;
}

/** The story's own particulars are filled in. A train's number or a PN is the person's to type. */
const FILLED = ['km', 'cause', 'source', 'certifiedBy', 'reference', 'reason'];

/** As if typed: React does not hear of a value that is set through its own setter. */
function fill(input: HTMLInputElement, value: string): void {
  Reflect.set(HTMLInputElement.prototype, 'value', value, input);
  input.dispatchEvent(new Event('input', { bubbles: true }));
}

export function usePointer(hint: Hint | undefined): void {
  useEffect(() => {
    if (!hint) return;
    let meant: Element | undefined;
    const prompted = new Set<Element>();
    function point(given: Hint): void {
      // A dialog dims the guide, so each field repeats what is suggested for it.
      for (const { name, value } of given.suggestions) {
        const selector = `[data-action="${given.type ?? ''}"] input[name="${name}"]`;
        const input = document.querySelector<HTMLInputElement>(selector);
        if (!input || prompted.has(input)) continue;
        prompted.add(input);
        input.setAttribute('placeholder', t('demo.guide.type', { value }));
        if (FILLED.includes(name) && input.value === '') fill(input, value);
      }
      const control = controlFor(given);
      if (control === meant) return;
      meant?.removeAttribute('data-meant');
      meant = control;
      meant?.setAttribute('data-meant', '');
      for (const each of [meant?.closest('[data-action]'), meant]) each?.scrollIntoView(NEAREST);
    }
    const look = (): void => point(hint);
    const observer = new MutationObserver(look);
    observer.observe(document.body, {
      subtree: true,
      childList: true,
      attributeFilter: ['open', 'data-action'],
    });
    document.addEventListener('input', look);
    const first = setTimeout(look);
    // There is nothing to press while the train runs, but something to watch.
    if (hint.words === 'run') document.querySelector('.picture')?.scrollIntoView(NEAREST);
    return () => {
      clearTimeout(first);
      observer.disconnect();
      document.removeEventListener('input', look);
      meant?.removeAttribute('data-meant');
      for (const input of prompted) input.removeAttribute('placeholder');
    };
  }, [hint]);
}
