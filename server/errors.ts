/** Something that the operator can put right. Its message is all that they need to see. */
export class OperatorError extends Error {
  override readonly name = 'OperatorError';
}

/** The journal did not confirm a write, which may or may not have been made. */
export class CommitError extends Error {
  override readonly name = 'CommitError';
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error ? String(error.code) : undefined;
