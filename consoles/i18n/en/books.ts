/** The books, and corrections. */
export const books = {};
