import type { ComponentProps, ReactNode } from 'react';
import { t } from '../i18n/index.js';
import { useKept } from '../session/context.js';
import { bookOf, type SectionView } from '../session/view.js';
import { ActionForm, type Acts } from './ActionForm.js';
import { Field } from './Field.js';
import type { Input } from './fields.js';
import { titleOfAll } from './names.js';
import { read } from './read.js';

/** What is to be done, and in which register. */
export interface Course {
  view: SectionView;
  acts: Acts;
}

interface Props extends Omit<ComponentProps<typeof ActionForm>, 'actions' | 'lead'> {
  name: string;
  /** What must be done next for a train of this number. It is empty until one is typed. */
  courseOf: (train: string) => Course;
  /** Whether the number is finished with once this is done. */
  isLast?: (acts: Acts) => boolean;
  /** Numbers that the register already has, to save typing them again. */
  known?: readonly string[];
}

/** An act for a train that the register does not have yet. The engine judges it as it is typed. */
export function TrainForm({ courseOf, isLast, known = [], onDone, ...form }: Props): ReactNode {
  const { view, name } = form;
  const [typed = '', setTyped] = useKept<string>(`train ${bookOf(view)} ${name}`);
  const reading = read('train', typed, { nowMs: 0, timeZone: view.state.layout.timeZone });
  const train = 'value' in reading ? String(reading.value) : '';
  const { acts, view: register } = courseOf(train);
  const input: Input = {
    field: 'train',
    name: 'train',
    kind: 'train',
    label: t('field.train'),
    isNeeded: true,
    isFolded: false,
  };
  const isWanted = train !== '' || acts[0].needs.includes('train');
  const draw = (wasTried: boolean): ReactNode => (
    <div className="row train-number">
      <Field
        input={input}
        value={typed}
        fault={wasTried && isWanted && 'fault' in reading ? reading.fault : undefined}
        onChange={setTyped}
      />
      {known
        .filter((each) => each !== train)
        .map((each) => (
          <button key={each} type="button" className="button" onClick={() => setTyped(each)}>
            {each}
          </button>
        ))}
    </div>
  );
  return (
    <ActionForm
      {...form}
      view={register}
      actions={acts}
      lead={{ draw, isReady: train !== '' || !isWanted }}
      verb={isLast && titleOfAll(acts, view.state)}
      onDone={(receipts) => {
        if (isLast?.(acts) ?? true) setTyped(undefined);
        onDone?.(receipts);
      }}
    />
  );
}
