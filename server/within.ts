/** The promise's value, or `fallback` if it is late. The work itself goes on. */
export async function within<Value, Fallback>(
  limitMs: number,
  work: Promise<Value>,
  fallback: Fallback,
): Promise<Value | Fallback> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<Fallback>((resolve) => (timer = setTimeout(resolve, limitMs, fallback)));
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
