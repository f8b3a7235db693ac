import { create } from 'qrcode';
import type { ReactElement } from 'react';

/** The clear margin that ISO/IEC 18004 wants, in modules. */
const QUIET = 4;

/** Level Q still reads with a quarter lost to a fold or a thumb. */
export function QrCode({ text }: { text: string }): ReactElement {
  const { size, data } = create(text, { errorCorrectionLevel: 'Q' }).modules;
  const squares = Array.from(data, (isDark, i) =>
    isDark ? `M${QUIET + (i % size)} ${QUIET + Math.floor(i / size)}h1v1h-1z` : '',
  );
  const side = size + 2 * QUIET;
  return (
    <svg className="sheet-qr" viewBox={`0 0 ${side} ${side}`} role="img" aria-label="QR code">
      <rect width={side} height={side} fill="#fff" />
      <path d={squares.join('')} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}
