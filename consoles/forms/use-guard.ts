import { useEffect, useRef, type RefObject } from 'react';

/** Stops the form around an element from being sent while a field in that element is at fault. */
export function useGuard(): RefObject<HTMLDivElement | null> {
  const guarded = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = guarded.current;
    const form = element?.closest('form');
    function guard(event: SubmitEvent): void {
      const faulty = element?.querySelector<HTMLInputElement>('input:invalid');
      if (!faulty) return;
      event.preventDefault();
      event.stopPropagation();
      // The browser can point to a fault only in a field that is on show.
      faulty.closest('details')?.setAttribute('open', '');
      // A field words its own faults, but for being empty.
      if (faulty.validity.valueMissing) faulty.reportValidity();
      else faulty.focus();
    }
    form?.addEventListener('submit', guard);
    return () => form?.removeEventListener('submit', guard);
  }, []);
  return guarded;
}
