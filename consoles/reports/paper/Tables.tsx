import type { ReactNode } from 'react';
import type {
  FormFate,
  IrregularKind,
  Report,
  ReportCorrection,
  ReportEvent,
  TimeKind,
} from '../../../protocol/index.js';
import { capitalised, METHOD_NAMES, stopped } from '../../../protocol/wording.js';
import { Corrected, NONE, Part, postText, Time } from './parts.js';

const KINDS: Record<TimeKind | IrregularKind, string> = {
  blocked: 'Line blocked',
  sanctioned: 'Sanctioned',
  introduced: 'Introduced',
  changed: 'Changed',
  reopened: 'Line reopened',
  'log-opened': 'Without server',
  'log-closed': 'Log closed',
  restored: 'Restoration',
  resumed: 'Resumed',
  danger: 'Danger',
  'irregular-movement': 'Irregular movement',
  overdue: 'Overdue',
  'pn-miss': 'PN miss',
  refusal: 'Refused by the rules',
  declined: 'Declined',
  train: 'Train',
  gate: 'Gate',
  equipment: 'Equipment',
  duty: 'Duty',
  register: 'Register',
  reconciling: 'Reconciling',
};

const FATES: Record<FormFate, string> = {
  spoiled: 'spoiled',
  cancelled: 'cancelled',
  refused: 'Line Clear refused',
  returned: 'train returned',
  unused: 'not used',
  declined: 'declined',
  unanswered: 'not answered',
};

const TIME = ['Time', 21] as const;
const ENTRY = ['Entry', 16] as const;

interface Props {
  report: Report;
}

export const Events = ({
  title,
  events,
  report,
}: Props & { title: string; events: ReportEvent<keyof typeof KINDS>[] }): ReactNode => (
  <Part
    title={title}
    columns={[TIME, ['What', 26], ['Particulars'], ['Post', 26], ENTRY]}
    rows={events.map(({ at, kind, text, post, seq }) => [
      <Time at={at} report={report} />,
      KINDS[kind],
      <>
        {text}
        <Corrected seqs={[seq]} report={report} />
      </>,
      postText(post),
      seq,
    ])}
  />
);

export const Staff = ({ report }: Props): ReactNode => (
  <Part
    title="Staff on duty"
    columns={[['Post', 47], ['Name'], ['From', 32], ['To', 32]]}
    rows={report.staff.map(({ post, name, from, to, isByName }) => [
      postText(post),
      <>
        {name} {isByName && '(took over without signing in)'}
        {post.startsWith('controller:') &&
          '(staff id, with the times of his first and last entries)'}
      </>,
      <Time at={from} report={report} />,
      to === null ? 'The end' : <Time at={to} report={report} />,
    ])}
  />
);

export const Forms = ({ report }: Props): ReactNode => (
  <Part
    title="Forms issued"
    columns={[TIME, ['Form', 48], ['Train', 22], ['Remarks'], ['Post', 26], ENTRY]}
    rows={report.forms.map(({ at, name, train, method, fates, reprints, post, seq }) => [
      <Time at={at} report={report} />,
      name,
      train ?? NONE,
      <>
        {capitalised(
          [
            ...(method ? [METHOD_NAMES[method]] : []),
            ...fates.map((fate) => FATES[fate]),
            ...(reprints > 0 ? [`reprinted ${reprints === 1 ? 'once' : `${reprints} times`}`] : []),
          ].join(', '),
        )}
        <Corrected seqs={[seq]} report={report} />
      </>,
      postText(post),
      seq,
    ])}
  />
);

export const Corrections = ({
  title,
  corrections,
  report,
}: Props & { title: string; corrections: ReportCorrection[] }): ReactNode => (
  <Part
    title={title}
    columns={[TIME, ['Correction'], ['By', 26], ENTRY]}
    rows={corrections.map(({ at, entry, struck, correction, reason, name, seq }) => [
      <Time at={at} report={report} />,
      <>
        <p>
          Entry {entry} is struck through{struck === null ? '.' : ': '}
          {struck !== null && <s>{struck}</s>}
        </p>
        <p>
          It should read: {stopped(correction)} Reason: {stopped(reason)}
        </p>
        <Corrected seqs={[seq]} report={report} />
      </>,
      name,
      seq,
    ])}
  >
    <p className="report-method">
      The times and figures in this report are as first entered. Read them with these corrections.
    </p>
  </Part>
);
