/** T/609. Appendix XV gives its title and ink, and SR 6.09.9.4 what is checked. There is no model. */
import type { Template } from '../template.js';
import { DRIVER, driverSigns, GUARD, masterSigns, RECORD } from './parts.js';

export const dividedTrain: Template = {
  form: 'T/609',
  number: 'T/609',
  title: 'Written Permission by Guard to Loco Pilot to Proceed to Next Station from Mid-section',
  ink: 'blue',
  copies: [DRIVER, GUARD, RECORD],
  parts: [
    {
      glance: [
        { label: 'Train', text: '{train}' },
        { label: 'Divided at', text: 'km {km}' },
        { label: 'Line', text: '{line} line' },
        { label: 'First part to', text: '{stationAhead}' },
      ],
    },
    { row: ['Entered at {station}', 'Date {date}', 'Time {time} hrs'] },
    { text: `From the ${GUARD} to the Loco Pilot of train No. {train}, {up?Up} / {!up?Down}.` },
    {
      label: '1.',
      text: 'The train was divided at km {km}, between {stationInRear} and {stationAhead}, at {dividedAt} hrs on {dividedOn}. Cause: {reason}',
    },
    {
      label: '2.',
      text: '**You may take the first part to {stationAhead}.** It has {firstPartVehicles} vehicles, and its last vehicle is No. {lastVehicle}.',
    },
    {
      label: '3.',
      text: '**The rest still occupies the section**, at km {km}. It has {restVehicles} vehicles.',
    },
    {
      label: '4.',
      text: 'On arrival, give this form to the Station Master, and check the load and the last vehicle with him. Do not go back for the rest without his written authority.',
    },
    {
      signatures: [[`Signature of the ${GUARD}`, 'Date {signedOn}  Time {signedAt}'], driverSigns],
    },
    { heading: 'On arrival of the first part' },
    { text: 'Load and last vehicle found to agree with this form, at {checkedAt} hrs.' },
    { signatures: [masterSigns.slice(0, 1)] },
    { note: `The ${GUARD} fills in the blank lines, and signs. Until then this is no permission.` },
  ],
};
