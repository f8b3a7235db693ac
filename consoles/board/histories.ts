import { useEffect, useState } from 'react';
import { isStretch } from '../../protocol/index.js';
import { follow } from '../register/follow.js';
import { useSession } from '../session/context.js';
import { endedIn, movements, type History } from './history.js';

export type Histories = Partial<Record<string, History & { isWhole: boolean }>>;

export function useHistories(): Histories {
  const { views, client } = useSession();
  const [histories, setHistories] = useState<Histories>({});
  useEffect(() => {
    const selection = movements(() => client.now());
    const stops = views
      .get()
      .filter(({ state }) => !isStretch(state.layout))
      .map(({ id, section }) =>
        follow(section, selection, (entries, isWhole) =>
          setHistories((others) => ({ ...others, [id]: { ...endedIn(entries), isWhole } })),
        ),
      );
    return () => stops.forEach((stop) => stop());
  }, [views, client]);
  return histories;
}
