/** What a page keeps across a reload. A browser that stores nothing still gets a working page. */
type Shelf = 'sessionStorage' | 'localStorage';

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller kept it
export function recall<Value>(key: string, shelf: Shelf = 'sessionStorage'): Value | undefined {
  try {
    return (JSON.parse(window[shelf].getItem(`lineclear ${key}`) ?? 'null') ?? undefined) as Value;
  } catch {
    return undefined;
  }
}

/** `undefined` forgets. False if the browser would not store it. */
export function keep(key: string, value: unknown, shelf: Shelf = 'sessionStorage'): boolean {
  try {
    if (value === undefined) window[shelf].removeItem(`lineclear ${key}`);
    else window[shelf].setItem(`lineclear ${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
