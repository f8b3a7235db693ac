import type { ReactNode } from 'react';
import './print.css';

interface Props {
  title: string;
  /** What it is a record of. Like the title, it repeats on each page. */
  head: ReactNode;
  training: boolean;
  landscape?: boolean;
  /** Left out, it is in English. */
  language?: string;
  children: ReactNode;
}

/** A record on numbered A4 pages. A table in it repeats its head, and splits no row. */
export function Pages(props: Props): ReactNode {
  const { title, head, training, landscape = false, language = 'en', children } = props;
  return (
    <div className={`pages ${landscape ? 'landscape' : ''}`} lang={language}>
      <div className="pages-frame">
        <div className="pages-head">
          <div className="pages-identity">
            <div>
              <p className="pages-title">{title}</p>
              {head}
            </div>
            {training && (
              <p className="pages-training" lang="en">
                <b>Training</b> Made in an exercise. It records no real train.
              </p>
            )}
          </div>
        </div>
        <div className="pages-body">{children}</div>
      </div>
    </div>
  );
}
