/** The form of one entry, kept up with the register while it is on the screen. */
import { useCallback, useEffect, useMemo, useState } from 'react';
import type { Entry, Section } from '../../client-sdk/index.js';
import { fillForm, gatherForm, type FormDocument } from '../../protocol/index.js';

/** Entries never change, so a form that was opened can be filled again with no link. */
function remembering(section: Section): (afterSeq: number, limit: number) => Promise<Entry[]> {
  const pages = new Map<string, Entry[]>();
  return async (afterSeq, limit) => {
    const key = `${afterSeq} ${limit}`;
    const page = pages.get(key) ?? (await section.entries(afterSeq, limit));
    if (page.length === limit) pages.set(key, page);
    return page;
  };
}

interface Filled {
  form?: FormDocument;
  /** The last reading of the register failed, so `form` may be out of date. */
  failed: boolean;
}

/** `refill` reads the register now, and says whether it could. */
export function useForm(
  section: Section,
  seq: number,
): Filled & { refill: () => Promise<boolean> } {
  const [filled, setFilled] = useState<Filled & { asOf: number }>({ failed: false, asOf: 0 });
  const read = useMemo(() => remembering(section), [section]);
  const refill = useCallback(async () => {
    const { state } = section;
    const form = await gatherForm(read, seq, state)
      .then(fillForm)
      .catch((error: unknown): undefined => {
        console.warn(error);
      });
    // A slow reading must not undo a later one.
    setFilled((last) =>
      last.asOf > state.seq ? last : { form: form ?? last.form, failed: !form, asOf: state.seq },
    );
    return form !== undefined;
  }, [section, read, seq]);

  useEffect(() => {
    const look = (): void => void refill();
    const stops = [section.on('state', look), section.on('link', look)];
    look();
    return () => stops.forEach((stop) => stop());
  }, [section, refill]);
  return { ...filled, refill };
}
