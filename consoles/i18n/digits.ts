const ZEROS = { devanagari: 0x966, telugu: 0xc66 };

/** Devanagari and Telugu digits as 0 to 9. Everything else is left as it is. */
export const westernDigits = (typed: string): string =>
  typed.replace(/[०-९౦-౯]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String(code - (code >= ZEROS.telugu ? ZEROS.telugu : ZEROS.devanagari));
  });
