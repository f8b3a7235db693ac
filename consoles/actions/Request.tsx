/** How any part of a screen asks for the dialog of actions. */
import type { ReactNode } from 'react';
import type { Action, CommandType, Post } from '../../protocol/index.js';
import { useKept } from '../session/context.js';
import { actionsOf, type SectionView } from '../session/view.js';
import { isAbout, keyOf, type Subject } from './names.js';
import type { Topic } from './topics.js';

/** One act, the acts of one type or topic, or else every act of a section. */
interface Request {
  section: string;
  key?: string;
  type?: CommandType;
  topic?: Topic;
  /** In a log: whose words are to be taken down. */
  speaker?: Post;
}

export const useRequest = (): ReturnType<typeof useKept<Request>> => useKept<Request>('request');

interface ButtonProps {
  view: SectionView;
  action: Action;
  className: string;
  children: ReactNode;
}

/** Opens one act in the dialog. */
export function RequestButton({ view, action, className, children }: ButtonProps): ReactNode {
  const [, request] = useRequest();
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-action={action.type}
      onClick={() => request({ section: view.id, speaker: view.speaker, key: keyOf(action) })}
    >
      {children}
    </button>
  );
}

/** The same, for an act named by its subject. It is drawn only if the engine lists that act. */
export function Shortcut({
  subject,
  ...button
}: Omit<ButtonProps, 'action'> & { subject: Subject }): ReactNode {
  const action = actionsOf(button.view).find((each) => isAbout(each.command, subject));
  return action && <RequestButton {...button} action={action} />;
}
