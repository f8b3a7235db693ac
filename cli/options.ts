import { InvalidArgumentError, Option } from 'commander';

/** Every flag has a variable: `--log-level` is `LINECLEAR_LOG_LEVEL`. */
export function option(flags: string, description: string): Option {
  const made = new Option(flags, description);
  return made.env(`LINECLEAR_${made.name().replaceAll('-', '_').toUpperCase()}`);
}

/** An empty host would listen on every address, and an empty directory is nowhere. */
export function notEmpty(value: string): string {
  if (value.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return value;
}

export const networkOption = (): Option =>
  option('--network <file>', 'the network file, in YAML').argParser(notEmpty).makeOptionMandatory();

export function wholeNumber(value: string): number {
  if (/^\d{1,3}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('It must be a whole number, 0 or more.');
}

export const portOption = (description: string): Option =>
  option('--port <n>', description).argParser((value) => {
    if (/^\d{1,5}$/.test(value) && Number(value) <= 65_535) return Number(value);
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  });
