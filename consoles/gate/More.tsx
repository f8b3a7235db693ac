import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react';
import { ActionsDialog } from '../actions/ActionsDialog.js';
import { useRequest } from '../actions/Request.js';
import type { SectionView } from '../session/view.js';

/** Every command of the gateman's post, with typed fields, as the desk has them. */
export function More({
  view: { id },
  onClose,
}: {
  view: SectionView;
  onClose: () => void;
}): ReactNode {
  const [request, setRequest] = useRequest();
  const hasOpened = useRef(false);
  const follow = useEffectEvent((isOpen: boolean) => {
    if (!hasOpened.current) setRequest({ section: id });
    else if (!isOpen) onClose();
    hasOpened.current = true;
  });
  const isOpen = request !== undefined;
  useEffect(() => follow(isOpen), [isOpen]);
  return <ActionsDialog />;
}
