/** Single-line sections that share no station, so that each SM has a socket for one section. */
import jwt from 'jsonwebtoken';

export interface Place {
  id: string;
  from: string;
  to: string;
}

export const placesOf = (count: number): Place[] =>
  Array.from({ length: count }, (_, index) => {
    const [from, to] = [`A${index + 1}`, `B${index + 1}`];
    return { id: `${from}-${to}`, from, to };
  });

const staffAt = (station: string): string => `sm-${station.toLowerCase()}`;

/** The network file. JSON is YAML too. */
export function networkFile(places: Place[]): string {
  const codes = places.flatMap(({ from, to }) => [from, to]);
  const line = { lines: 'single', system: 'absolute', board: 'MAIN', runningMinutes: 8 };
  return JSON.stringify({
    name: 'Fault run',
    rulebook: 'scr-2024',
    stations: codes.map((code, index) => ({ code, name: `Station ${code}`, km: index * 9 })),
    sections: places.map((place) => ({ ...place, ...line })),
    staff: codes.map((code) => ({
      id: staffAt(code),
      name: `SM of ${code}`,
      posts: [`sm:${code}`],
    })),
  });
}

/** As a railway's own sign-on would mint it. `expiresAtMs` is a whole second. */
export const mintToken = (secret: string, station: string, expiresAtMs: number): string =>
  jwt.sign({ post: `sm:${station}`, exp: expiresAtMs / 1000 }, secret, {
    subject: staffAt(station),
    audience: 'lineclear',
  });
