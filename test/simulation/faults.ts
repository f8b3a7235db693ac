/** What goes wrong: long spells of weather, and short mishaps within them. */
import { CONTROL } from '../support/section.js';
import { MINUTE_MS } from './world.js';

/** How many of the two SMs reach the server, and whether they can telephone each other. */
const WEATHERS = [
  { weight: 3, links: 2, hasTelephone: true },
  { weight: 3, links: 0, hasTelephone: true },
  { weight: 1, links: 1, hasTelephone: true },
  { weight: 4, links: 0, hasTelephone: false },
  { weight: 2, links: 1, hasTelephone: false },
];

/** An outage of the server, or of everything. */
export const OUTAGES = WEATHERS.filter(({ links }) => links === 0);

export function changeWeather(line, among = WEATHERS) {
  const { world, masters } = line;
  const { links, hasTelephone } = world.draw(among);
  const lucky = world.chance.pick(masters);
  const linked = masters.filter((master) => links === 2 || (links === 1 && master === lucky));
  line.weather = { linked, hasTelephone };
  world.hasSignals = hasTelephone || world.chance.odds(0.05);
  world.tell(`* weather: server ${linked.map(({ post }) => post)}, telephone ${hasTelephone}`);
}

/** The wires follow the weather one at a time, so a mishap heals in a while. */
export function followWeather({ world, masters, weather }) {
  const { odds } = world.chance;
  if (odds(0.25) && world.hasTelephone !== weather.hasTelephone) {
    world.hasTelephone = weather.hasTelephone;
    world.note(world.hasTelephone ? 'telephone back' : 'telephone dead');
  }
  for (const master of masters) {
    const { device, post } = master;
    if (!odds(0.25) || device.isLinked === weather.linked.includes(master)) continue;
    device.isLinked = !device.isLinked;
    world.note(device.isLinked ? 'link back' : 'link cut', post);
  }
}

async function reload({ world, device, post }) {
  world.nowMs += world.chance.pick([0, 0, 1, 20]) * MINUTE_MS;
  world.note('reload', post);
  await device.load();
}

async function setClock(master) {
  const { world, device, post } = master;
  device.setAheadMs = world.chance.pick([-1800, -45, -10, 10, 45, 1800]) * MINUTE_MS;
  world.note('clock set', `${post} ${device.setAheadMs / MINUTE_MS}`);
  await reload(master);
}

function loseDevice(master) {
  const { world, device, post } = master;
  master.hasLostLog ||= device.logs.currentIn(device.section.id) !== undefined;
  device.lose();
  world.note('device lost', post);
}

function flicker({ world, device, post }) {
  device.isLinked = !device.isLinked;
  world.note(device.isLinked ? 'link back' : 'link cut', post);
}

/** Word of an obstruction goes by road. */
async function sendWord({ state: { blocks }, other }) {
  if (!other.device.desk) return;
  for (const { line, km } of blocks) {
    const isKnown = other.state.blocks.some((each) => each.line === line);
    if (!isKnown) await other.tries({ type: 'line.block', line, km });
  }
}

const warn = ({ register }) => register.give(CONTROL, { type: 'danger.raise', reason: 'Flood' });

/** The weather turns at once. */
export function strike(line, master) {
  const { world, masters } = line;
  changeWeather(line);
  if (world.happens('loss', 0.1)) loseDevice(master);
  world.hasTelephone = line.weather.hasTelephone;
  for (const each of masters) each.device.isLinked = line.weather.linked.includes(each);
}

export const MISHAPS = [
  { weight: 4, befall: reload },
  { weight: 3, befall: setClock },
  { weight: 0.7, befall: loseDevice },
  { weight: 3, befall: flicker },
  { weight: 5, befall: sendWord },
  { weight: 0.3, befall: warn },
];
