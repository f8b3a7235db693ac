/** What a server has used so far, as its `/metrics` gives it. */
export interface Reading {
  cpuSeconds: number;
  residentBytes: number;
  /** On the JavaScript heap and in buffers. It is what is live only just after a collection. */
  heapBytes: number;
  backlog: number;
}

const PATIENCE_MS = 20_000;

/** A figure that the server does not give, as behind a proxy that hides them, is NaN. */
export async function readMeter(url: string): Promise<Reading> {
  const text = await fetch(`${url}/metrics`, {
    signal: AbortSignal.timeout(PATIENCE_MS),
    redirect: 'error',
    headers: { Connection: 'close' },
  }).then(
    (response) => response.text(),
    () => '',
  );
  const valueOf = (name: string): number =>
    Number(new RegExp(`^${name} (.+)`, 'm').exec(text)?.[1]);
  return {
    cpuSeconds: valueOf('process_cpu_seconds_total'),
    residentBytes: valueOf('process_resident_memory_bytes'),
    heapBytes: valueOf('nodejs_heap_size_used_bytes') + valueOf('nodejs_external_memory_bytes'),
    backlog: valueOf('lineclear_backlog'),
  };
}
