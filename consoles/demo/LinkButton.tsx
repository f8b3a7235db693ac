import { useState, type ReactNode } from 'react';
import type { Post, TrainingOverview } from '../../protocol/index.js';
import { t } from '../i18n/index.js';
import { Icon } from '../ui/Icon.js';
import { isCutOff } from './names.js';
import { noteChange } from './overview.js';
import { sayFailure, training } from './training.js';

interface Props {
  /** One SM's post, or both of a section's. */
  posts: Post[];
  overview: TrainingOverview;
}

/** Cuts these links to the server, or restores them if all are cut. */
export function LinkButton({ posts, overview }: Props): ReactNode {
  const [failure, setFailure] = useState<{ error: unknown }>();
  const isCut = posts.every((post) => isCutOff(post, overview));
  function toggle(): void {
    setFailure(undefined);
    training
      .link({ posts, cut: !isCut })
      .then(noteChange, (error: unknown) => setFailure({ error }));
  }
  return (
    <>
      {failure && (
        <small className="tag danger" role="status">
          {sayFailure(failure.error)}
        </small>
      )}
      <button
        type="button"
        className={`button compact ${isCut ? 'primary' : ''}`}
        // The second half of a double click would undo the first.
        onClick={({ detail }) => detail < 2 && toggle()}
      >
        <Icon name={isCut ? 'check' : 'unlinked'} />
        {t(`demo.link.${isCut ? 'restore' : 'cut'}${posts.length > 1 ? '-both' : ''}`)}
      </button>
    </>
  );
}
