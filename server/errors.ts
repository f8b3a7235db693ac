/** Something that the operator can put right. Its message is all that they need to see. */
export class OperatorError extends Error {
  override readonly name = 'OperatorError';
}

/** Archived entries could not be read or written. The journal has not been changed. */
export class ArchiveError extends OperatorError {}

/** The journal did not confirm a write, which may or may not have been made. */
export class CommitError extends Error {
  override readonly name = 'CommitError';
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error ? String(error.code) : undefined;
