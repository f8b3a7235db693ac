/** The drill network, changed. */
import { fetchEntries } from './actor.js';
import { CONTROL, directoryOf, drillNetwork } from './section.js';

export const changed = (change) => {
  const network = drillNetwork();
  change(network);
  return network;
};

export const slower = () => changed((network) => (network.sections[0].runningMinutes = 12));
export const doubled = () => changed((network) => (network.sections[0].lines = 'double'));

export const without = (staff) =>
  changed((network) => (network.staff = network.staff.filter(({ id }) => id !== staff)));

export const branched = () =>
  changed(({ stations, sections, staff }) => {
    stations.push({ code: 'V', name: 'Station V', km: 15 });
    sections.unshift({ ...sections[0], id: 'X-V', from: 'X', to: 'V' });
    staff.push({ id: 'sm-v', name: 'SM of V', posts: ['sm:V'] });
  });

export const reload = (node, network) => node.server.reload(directoryOf(network).network);

export const typesAt = async ({ url }, section) =>
  (await fetchEntries(url, CONTROL, '', section)).entries.map(({ type }) => type);
