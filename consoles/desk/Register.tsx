import { useState, type ReactNode } from 'react';
import type { Entry } from '../../protocol/index.js';
import { BooksButton } from '../books/BooksButton.js';
import { t } from '../i18n/index.js';
import { Book } from '../register/Book.js';
import { Correct } from '../register/Correct.js';
import { Failures } from '../register/Failures.js';
import { Line } from '../register/Line.js';
import { sectionName } from '../section/words.js';
import { useViews } from '../session/context.js';
import { isLive } from '../session/view.js';
import { Dialog } from '../ui/Dialog.js';
import { Icon } from '../ui/Icon.js';

/** The latest entries of all the station's sections, newest first, and the way into each book. */
export function Register({ recent }: { recent: Partial<Record<string, Entry[]>> }): ReactNode {
  const views = useViews();
  const [opened, open] = useState<string>();
  const [wantsFailures, setWantsFailures] = useState(false);
  const [correcting, correct] = useState<Entry>();
  const book = views.find(({ id }) => id === opened);
  const unread = views.filter((view) => !isLive(view) && !recent[view.id]).map(({ id }) => id);
  const lines = views
    .flatMap(({ id, state: { layout } }) => (recent[id] ?? []).map((entry) => ({ entry, layout })))
    .sort(
      ({ entry: one }, { entry: other }) => other.at.localeCompare(one.at) || other.seq - one.seq,
    );
  return (
    <section className="card register" aria-label={t('register')}>
      <header className="row">
        <h2>{t('register')}</h2>
        {views.map(({ id }) => (
          <button key={id} type="button" className="button compact" onClick={() => open(id)}>
            <Icon name="book" />
            {id}
          </button>
        ))}
        <button type="button" className="button compact" onClick={() => setWantsFailures(true)}>
          <Icon name="wrench" />
          {t('failures')}
        </button>
        <BooksButton />
        <p className="muted">{t('register.key')}</p>
      </header>
      {unread.length > 0 && (
        <p className="note caution">
          {unread.join(', ')}: {t('unread')}
        </p>
      )}
      <ol className="entries" tabIndex={0} aria-label={t('register.latest')}>
        {lines.map(({ entry, layout }) => (
          <Line
            key={entry.hash}
            entry={entry}
            layout={layout}
            isMixed={views.length > 1}
            onCorrect={correct}
          />
        ))}
      </ol>
      {correcting && <Correct entry={correcting} onClose={() => correct(undefined)} />}
      {wantsFailures && (
        <Dialog title={t('failures')} className="wide" onClose={() => setWantsFailures(false)}>
          <Failures />
        </Dialog>
      )}
      {book && (
        <Dialog
          title={`${t('register')}: ${sectionName(book.state.layout)}`}
          className="wide"
          onClose={() => open(undefined)}
        >
          <Book view={book} />
        </Dialog>
      )}
    </section>
  );
}
