import type { ReactNode } from 'react';

const PATHS = {
  alert: 'M12 3 2 20h20L12 3zM12 10v4M12 17v.1',
  back: 'M19 12H5M11 6l-6 6 6 6',
  bell: 'M5 17h14l-2-3v-4a5 5 0 0 0-10 0v4l-2 3zM10 20.5h4',
  block: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM5.7 5.7l12.6 12.6',
  book: 'M5 4h14v16H5zM9 4v16M12.5 9H16M12.5 13H16',
  check: 'M4 12.5l5 5L20 6.5',
  clock: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2',
  cross: 'M6 6l12 12M18 6 6 18',
  erase: 'M9 5h12v14H9l-6-7 6-7zM12 9.5l5 5M17 9.5l-5 5',
  flag: 'M6 21V3M6 4h13l-3 4.5 3 4.5H6',
  gateClosed: 'M4 21V8M1.5 21h5M4 10h18v4H4M10 10l-2 4M15 10l-2 4M20 10l-2 4',
  gateOpen: 'M4 21v-9M1.5 21h5M4 14 13 2l3 2.3L7 16.3zM7 10l4 1M10 6l4 1',
  lock: 'M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4',
  lorry: 'M2 6h12v11H2zM14 10h4l4 4v3h-8M6 17v2.5M18 17v2.5',
  menu: 'M4 6h16M4 12h16M4 18h16',
  mute: 'M3 9v6h4l5 4V5L7 9H3zM16 9l6 6M22 9l-6 6',
  next: 'M5 12h14M13 6l6 6-6 6',
  paper: 'M6 3h9l4 4v14H6zM9.5 12h6M9.5 16h6',
  person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4 21a8 6 0 0 1 16 0',
  pause: 'M8 5v14M16 5v14',
  play: 'M7 4v16l13-8z',
  phone:
    'M5 3h4l2 5-2.5 1.5a12 12 0 0 0 6 6L16 13l5 2v4a2 2 0 0 1-2 2A16 16 0 0 1 3 5a2 2 0 0 1 2-2z',
  sound: 'M3 9v6h4l5 4V5L7 9H3zM16 9a4 4 0 0 1 0 6M19 6a8 8 0 0 1 0 12',
  track: 'M8 3 5 21M16 3l3 18M5 7h14M4 12h16M3 17h18',
  train:
    'M8 3h8a3 3 0 0 1 3 3v11H5V6a3 3 0 0 1 3-3zM5 10h14M9 13.5v.1M15 13.5v.1M8 17l-2 4M16 17l2 4',
  unlinked: 'M3 3l18 18M2 9a15 15 0 0 1 3-2M11 5a15 15 0 0 1 11 4M6 13a9 9 0 0 1 4-2M12 19v.1',
  wrench: 'M15 3a6 6 0 0 0-5.5 8.3L3 18l3 3 6.7-6.5A6 6 0 0 0 21 9l-4 2-4-4 2-4z',
};

export type IconName = keyof typeof PATHS;

/** Always beside a word, so it is hidden from a screen reader. */
export const Icon = ({ name }: { name: IconName }): ReactNode => (
  <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
