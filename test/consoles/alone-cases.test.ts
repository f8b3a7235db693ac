import { test } from 'vitest';
import { Y } from '../support/section.js';
import { Keeper, keeperAt, startServer } from './alone.js';
import { button, look, sees } from './people.js';

test('an SM takes a train back, restores by telephone in his log, and opens it again', async () => {
  const server = await startServer();
  const y = await keeperAt(server.url, Y, 'X-Y');
  const automatic = new Keeper(y.page, 'Y-Z');
  await server.stop();
  await button(y.panel, 'Work without the server').click();
  await y.dialog.getByLabel('Also in Station Y – Station Z').check();
  await y.chooses('telephone');
  await button(automatic.panel, 'From SM Station Z: Report departure').click();
  await automatic.does('train.depart', { 'Train number': '17406' });
  await sees(automatic.panel, '17406 Down train');

  await button(y.panel, 'Change the case').click();
  await y.chooses('none');
  await y.names('17408');
  await y.does('interruption.authorise');
  await y.closesPaper('T/C 602');
  await button(y.step('train.depart'), 'Take a train back').click();
  await y.completes({ Reason: 'The engine has failed' });
  await y.receives('12727');

  await button(y.panel, 'Change the case').click();
  await y.chooses('telephone');
  await sees(y.panel.locator('.reckoning [data-train="12727"]'), 'Not in this log');
  await look(y.page, 'alone-restoring');
  await y.does('restoration.propose', { 'Last train that reached you': '12727' });
  const pn = await y.says('Last train from you');
  const answer = {
    'YOUR number': pn,
    'THEIR number': `1${pn}`,
    'Last train that SM Station X sent': '12727',
  };
  await y.takesDown('message.accept', { ...answer, 'Last train that reached SM': '17408' });
  await y.panel.locator('[data-refusal="LAST_TRAIN_MISMATCH"]').waitFor();
  await y.takesDown('message.accept', { ...answer, 'Last train that reached SM': '' });
  await y.panel.locator('.reckoning').waitFor({ state: 'detached' });

  await y.picks('Close the log');
  await sees(y.panel, 'Your log is closed.');
  await button(y.panel, 'Open the log again').click();
  await y.chooses('telephone');
  await sees(y.panel, 'Send a train to Station X');
});
