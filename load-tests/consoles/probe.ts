/** What runs inside the page. */

declare global {
  interface Window {
    /** For each entry: from its frame's reaching the page to the end of the first paint that shows it. */
    delaysMs: number[];
  }
}

export function timeEntries(): void {
  window.delaysMs = [];
  const due = new Map<string, number>();
  window.WebSocket = class extends WebSocket {
    constructor(...given: ConstructorParameters<typeof WebSocket>) {
      super(...given);
      this.addEventListener('message', ({ data, timeStamp }) => {
        if (typeof data !== 'string' || !data.startsWith('42["entry"')) return;
        const [, { section, seq }] = JSON.parse(data.slice(2)) as [
          string,
          { section: string; seq: number },
        ];
        due.set(
          `[data-entry="${section} ${seq}"], [data-segment="${section}"][data-seq="${seq}"]`,
          timeStamp,
        );
      });
    }
  };
  new MutationObserver(() => {
    for (const [shown, cameMs] of due) {
      if (!document.querySelector(shown)) continue;
      due.delete(shown);
      // A task queued from an animation frame runs once that frame has been painted.
      requestAnimationFrame(() =>
        setTimeout(() => window.delaysMs.push(performance.now() - cameMs)),
      );
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['data-seq'] });
}

/** As they came over the link. */
export const scriptBytes = (): number =>
  (performance.getEntriesByType('resource') as PerformanceResourceTiming[])
    .filter(({ name }) => name.endsWith('.js'))
    .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);

export function signInWith([token, language]: [string, string]): void {
  sessionStorage.setItem('lineclear token', JSON.stringify(token));
  localStorage.setItem('lineclear language', JSON.stringify(language));
}
