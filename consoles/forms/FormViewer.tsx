import { useEffect, useRef, useState, type ReactNode } from 'react';
import { createPortal, flushSync } from 'react-dom';
import type { CommandBody, Receipt, Refusal, Section } from '../../client-sdk/index.js';
import { originalDueFrom, type FormDocument, type Post } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { sayRefusal } from '../i18n/say.js';
import { Dialog } from '../ui/Dialog.js';
import { marksOf, type Printing } from './marks.js';
import { Sheets } from './Sheets.js';
import { useForm } from './use-form.js';
import './viewer.css';

interface Props {
  section: Section;
  post: Post;
  seq: number;
  training: boolean;
  send: (body: CommandBody) => Promise<Receipt>;
  onClose: () => void;
}

const sheetsOf = (form: FormDocument): number =>
  [form, ...form.enclosures].flatMap(({ copies }) => copies).length;

function Viewer({ section, post, seq, training, send, onClose }: Props): ReactNode {
  const { form, failed, refill } = useForm(section, seq);
  const [underWay, setUnderWay] = useState<Printing>();
  const [refusal, setRefusal] = useState<Refusal>();
  // Only Print can take the mark off the paper, so the browser's own menu never gives an original.
  const [onPaper, setOnPaper] = useState<Printing>('unrecorded');
  const isOpen = useRef(true);
  const isBusy = useRef(false);
  useEffect(() => {
    const spend = (): void => setOnPaper('unrecorded');
    isOpen.current = true;
    addEventListener('afterprint', spend);
    return () => {
      isOpen.current = false;
      removeEventListener('afterprint', spend);
    };
  }, []);

  const body = { type: 'form.print', entry: seq } as const;
  const action = section.preview(body);
  const recorded = originalDueFrom(section.state, seq) === post ? 'original' : 'reprint';
  const next = underWay ?? (action.possible ? recorded : 'unrecorded');

  async function print(): Promise<void> {
    if (isBusy.current) return;
    isBusy.current = true;
    setUnderWay(next);
    const receipt = action.possible ? await send(body) : undefined;
    setRefusal(receipt?.ok === false ? receipt : undefined);
    // The train may have been cancelled while the receipt was on its way.
    if (receipt?.ok !== false && (await refill()) && isOpen.current) {
      const printing = receipt?.reprint === false ? 'original' : 'reprint';
      flushSync(() => setOnPaper(receipt ? printing : 'unrecorded'));
      window.print();
    }
    isBusy.current = false;
    setUnderWay(undefined);
  }

  const printButton = form && (
    <button
      type="button"
      className={`button ${underWay ? 'waiting' : next === 'original' && !form.fate ? 'call' : 'primary'}`}
      aria-disabled={underWay !== undefined}
      // The receipt can come back between the two halves of a double click.
      onClick={({ detail }) => void (detail < 2 && print())}
    >
      {t(
        underWay
          ? 'form.recording'
          : next === 'unrecorded'
            ? 'form.print-unrecorded'
            : 'form.print',
      )}
    </button>
  );
  return (
    <Dialog
      title={form?.name ?? t('form.title', { seq })}
      className="form-viewer"
      tools={printButton}
      onClose={onClose}
    >
      <div className="stack">
        {failed && (
          <div className="note caution row" role="alert">
            <span className="spacer">{t(form ? 'form.out-of-date' : 'form.unread')}</span>
            <button type="button" className="button compact" onClick={() => void refill()}>
              {t('form.retry')}
            </button>
          </div>
        )}
        {refusal && (
          <p className="note caution" role="alert">
            {t('form.refused')} {sayRefusal(refusal)}
          </p>
        )}
        <p role="status" className="muted">
          {!form && !failed && t('form.reading')}
          {form?.fate && <b>{t(`form.fate.${form.fate.kind}`)} </b>}
          {form && !(form.fate && next === 'original') && `${t(`form.next.${next}`)} `}
          {form &&
            form.enclosures.length > 0 &&
            `${t('form.enclosures', { forms: form.enclosures.map(({ name }) => name).join(', ') })} `}
          {form && t('form.copies', { copies: sheetsOf(form) })}
          {form && next === 'unrecorded' && action.refusal && ` ${sayRefusal(action.refusal)}`}
        </p>
        {form && (
          <div
            className="form-preview stack"
            role="region"
            aria-label={t('form.preview')}
            tabIndex={0}
          >
            <Sheets form={form} marks={marksOf(form, next, training)} />
          </div>
        )}
      </div>
      {form &&
        createPortal(
          <div className="form-paper">
            <Sheets form={form} marks={marksOf(form, onPaper, training)} />
          </div>,
          document.body,
        )}
    </Dialog>
  );
}

/** Shows the form of an entry as it will print, and prints it alone. */
export function FormViewer(props: Props): ReactNode {
  return <Viewer key={`${props.section.id} ${props.seq}`} {...props} />;
}
