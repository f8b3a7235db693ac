import { useEffect, useRef, useState, type ReactNode } from 'react';
import { t, useLanguage } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { addressOf, type Seat } from './address.js';

interface Size {
  width: number;
  height: number;
}

/** Gives a page at least this much room, by drawing it smaller. */
function Scaled({ src, title, least }: { src: string; title: string; least: Size }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(least);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry?.contentRect.width) setRoom(entry.contentRect);
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  const scale = Math.min(1, room.width / least.width, room.height / least.height);
  const style = { width: room.width / scale, height: room.height / scale, scale: String(scale) };
  return (
    <div className="pane-screen" ref={box}>
      {/* A frame reads the language as it loads, and a new address would add to the history. */}
      <iframe key={`${src} ${useLanguage()}`} src={src} title={title} style={style} />
    </div>
  );
}

interface Props {
  seat: Seat;
  title: string;
  least: Size;
  /** A screen left open would keep a silenced gateman connected. */
  isSilent: boolean;
  onToggle: () => void;
  /** More buttons for its header. */
  tools?: ReactNode;
}

export function Pane({ seat, title, least, isSilent, onToggle, tools }: Props): ReactNode {
  return (
    <section className={`pane ${seat.isWatching ? '' : 'own'}`} aria-label={title}>
      <header className="row">
        <h2 className="spacer">{title}</h2>
        {tools}
        <button type="button" className="button compact" onClick={onToggle}>
          {t(seat.isWatching ? 'demo.side.take' : 'demo.side.give')}
        </button>
      </header>
      {isSilent && seat.isWatching ? (
        <p className="pane-silent">
          <Icon name="unlinked" />
          {t('demo.side.silent')}
        </p>
      ) : (
        <Scaled src={addressOf(seat)} title={title} least={least} />
      )}
    </section>
  );
}
