import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { HOST } from './ports.js';

/** The paths of PEM files. */
export interface Certificate {
  ca: string;
  cert: string;
  key: string;
}

/** A throwaway authority, and a certificate from it for loopback. */
export async function makeCertificate(directory: string): Promise<Certificate> {
  const make = (flags: string): Promise<unknown> =>
    promisify(execFile)(
      'openssl',
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 30 ${flags}`.split(' '),
      { cwd: directory },
    );
  await make('-subj /CN=throwaway-ca -keyout ca.key -out ca.pem');
  await make(
    '-subj /CN=localhost -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key ' +
      `-addext basicConstraints=CA:FALSE -addext subjectAltName=IP:${HOST},DNS:localhost`,
  );
  const at = (name: string): string => join(directory, name);
  return { ca: at('ca.pem'), cert: at('cert.pem'), key: at('key.pem') };
}
