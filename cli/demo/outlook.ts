import { registersBeside, type Action, type Beside, type State } from '../../protocol/index.js';
import type { Desk } from './desk.js';

type Seen = Pick<Desk, 'offered' | 'due'>;

/** What the engine offers a post. It is asked again when the register, or another of its stretch, moves. */
export class Outlook {
  #states: (State | undefined)[] = [];
  #seen: Seen = { offered: [], due: [] };

  at(state: State, beside: Beside, look: () => Action[]): Seen {
    const states = [state, ...registersBeside(state.layout).map(beside)];
    if (states.some((each, index) => each !== this.#states[index])) {
      const offered = look();
      this.#states = states;
      this.#seen = { offered, due: offered.filter(({ due }) => due) };
    }
    return this.#seen;
  }
}
