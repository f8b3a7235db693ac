/** The cards that only a log has: words to say, words to take down, and a train that comes unannounced. */
import {
  awaitsRestoration,
  directionFrom,
  otherEnd,
  type Layout,
  type Line,
  type Post,
} from '../../protocol/index.js';
import { ActionForm } from '../actions/ActionForm.js';
import { Commit } from '../actions/Commit.js';
import { subjectOf, titleOf, titleOfAll } from '../actions/names.js';
import { TrainForm } from '../actions/TrainForm.js';
import { sayTo, Words, type Sayings } from '../alone/Say.js';
import { withinReach } from '../alone/sayings.js';
import { t } from '../i18n/index.js';
import { postName } from '../section/words.js';
import { actionsOf, heardFrom, type SectionView } from '../session/view.js';
import { Alternatives, type Card, type OnDone } from './cards.js';
import { stepsOf } from './steps.js';

export function sayCard({ unsaid, markSaid }: Sayings, layout: Layout): Card[] {
  if (unsaid.length === 0) return [];
  const listeners = unsaid.flatMap(({ to }) => to);
  const isAddressed = new Set(unsaid.map(({ to }) => to.join())).size === 1;
  const purpose = `say ${unsaid.map(({ seq }) => seq).join()}`;
  const body = (
    <div className="stack" data-say>
      <Words sayings={unsaid} layout={layout} isAddressed={isAddressed} />
      <Commit className="large call" purpose={purpose} onPress={markSaid}>
        {t('say.said')}
      </Commit>
    </div>
  );
  return [
    { key: 'say', eyebrow: 'say.now', isUrgent: true, title: sayTo(listeners, layout), body },
  ];
}

const heardTitle = (speaker: Post, act: string, layout: Layout): string =>
  t('heard.title', { post: postName(speaker, layout), act });

/** What is due from the others. An answer comes before a report that waits on a train. */
export function heardCards(
  view: SectionView,
  post: Post,
  onDone: OnDone,
): { answers: Card[]; reports: Card[] } {
  const cards = { answers: [] as Card[], reports: [] as Card[] };
  for (const speaker of withinReach(view.state, post)) {
    const heard = heardFrom(view, speaker);
    for (const { key, acts, isUrgent } of stepsOf(actionsOf(heard))) {
      const isAnswer = isUrgent && acts[0].type !== 'restoration.propose';
      cards[isAnswer ? 'answers' : 'reports'].push({
        key: `${speaker} ${key}`,
        eyebrow: 'heard.when',
        type: acts[0].type,
        title: heardTitle(speaker, titleOfAll(acts, view.state), view.state.layout),
        body: (
          <ActionForm
            view={heard}
            name={key}
            actions={acts}
            alternatives={<Alternatives view={heard} action={acts[0]} />}
            onDone={onDone}
          />
        ),
      });
    }
  }
  return cards;
}

/** How a train from the other end is first known: by its SM's word, or by coming into sight. */
export function comingCards(view: SectionView, post: Post, onDone: OnDone): Card[] {
  const { state } = view;
  if (!view.log) return [];
  if (awaitsRestoration(state)) return sightCards(view, post, onDone);
  const speaker = otherEnd(state.layout, post);
  const heard = heardFrom(view, speaker);
  const enquiry = heard.section.preview({ type: 'line-clear.ask', train: '' });
  const type =
    enquiry.refusal?.reason === 'no-line-clear-in-automatic' ? 'train.depart' : 'line-clear.ask';
  const key = 'their train';
  const body = (
    <TrainForm
      view={heard}
      name={key}
      courseOf={(train) => ({ view: heard, acts: [heard.section.preview({ type, train })] })}
      onDone={onDone}
    />
  );
  const title = heardTitle(speaker, titleOf({ type }, state), state.layout);
  return [{ key, type, eyebrow: 'heard.when', title, body }];
}

/** Over the line that it is likely to use. The other line is under More actions. */
function sightCards(view: SectionView, post: Post, onDone: OnDone): Card[] {
  const { state, section } = view;
  const type = 'interruption.sight';
  const likely = actionsOf(view).find((action) => action.type === type && action.possible);
  if (!likely) return [];
  const line = subjectOf(likely).line as Line;
  const known = state.trains
    .filter(
      ({ direction, departure }) => direction !== directionFrom(state.layout, post) && !departure,
    )
    .map(({ train }) => train);
  const body = (
    <TrainForm
      view={view}
      name={type}
      known={known}
      courseOf={(train) => ({ view, acts: [section.preview({ type, train, line })] })}
      onDone={onDone}
    />
  );
  const title = titleOf({ type, line: state.layout.lines === 'single' ? undefined : line }, state);
  return [{ key: type, type, title, body }];
}
