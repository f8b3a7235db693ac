/** Hindi. This translation is machine-made, and awaits a railway's review. */
import type { books as english } from '../../en/books.js';

export const books: Record<keyof typeof english, string> = {};
