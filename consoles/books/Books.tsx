import type { ReactNode } from 'react';
import { Book } from '../register/Book.js';
import { sectionName } from '../section/words.js';
import type { SectionView } from '../session/view.js';

/** The register of each section. */
export function Books({ views }: { views: readonly SectionView[] }): ReactNode {
  return views.map((view) => (
    <details key={view.id}>
      <summary>{sectionName(view.state.layout)}</summary>
      <Book view={view} />
    </details>
  ));
}
