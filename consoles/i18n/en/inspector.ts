/** The inspector's search, near misses and replay. */
export const inspector = {};
