import type { ReactNode } from 'react';
import { Icon, type IconName } from '../ui/Icon.js';

interface Props {
  icon: IconName;
  tone?: string;
  tools?: ReactNode;
  children: ReactNode;
}

/** One line of a list of facts. */
export const Row = ({ icon, tone = '', tools, children }: Props): ReactNode => (
  <li className={`fact ${tone}`}>
    <Icon name={icon} />
    <p>{children}</p>
    {tools}
  </li>
);
