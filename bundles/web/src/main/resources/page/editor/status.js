// @ts-check
// Step 5: the status page of the running bus, and its recordings.
import {html} from '../dom.js';
import * as views from '../views.js';
import {button, message, note, panel, row} from './controls.js';
import {get, post} from './server.js';
import {busName, may, perform, state, tell} from './state.js';

/** @type {{bus?: any, recordings?: string[], upgradeAnnounced: boolean} | undefined} */
let status;

export async function poll() {
  status = await get('status', {bus: busName()}, 3000);
}

const record = () => perform('Recording.', async () => {
  await post('record', {}, {bus: busName()});
  tell('The recording will be listed in a few seconds.');
});

/** @param {string[]} files */
const recordings = files => panel('Recordings', '',
  files.length ? html('ul', {class: 'choices short'}, files.map(file =>
    html('li', {}, html('a', {href: `recording?${new URLSearchParams({bus: busName(), file})}`, download: file}, file)))) : note('None yet.'),
  may('CONFIGURE') && row(button('Record now', record)));

/** @param {boolean} cancel */
const announce = cancel => perform('Asking.', async () => {
  /** @type {string[]} */
  const remarks = await post('upgrade', {}, cancel ? {cancel: 'true'} : {});
  tell(remarks.join('; '), 'warning');
  await poll();
});

/** @param {boolean} announced */
const upgrade = announced => panel('Upgrade', '', announced
  ? message('warning', 'Outputs and slaves will go on through the next installation under Packages, if it begins within 10 minutes.',
    button('Cancel', () => announce(true)))
  : row(button('Keep the plant running through the next upgrade', () => announce(false)),
    note('Otherwise, installing the package clears all outputs.')));

export function view() {
  if (!status?.bus) {
    return panel('Status', '', status ? 'This bus is not running. Apply it, or see the top of its driver\'s form.' : 'Asking.');
  }
  const {bus} = status;
  /** @type {(title: string, id: keyof views, size?: string) => import('../dom.js').Content} */
  const part = (title, id, size = '') => panel(title, size, html('div', {id}, views[id](bus)));
  return [
    html('section', {}, html('dl', {id: 'facts'}, views.facts(bus)), html('ul', {id: 'findings'}, views.findings(bus))),
    panel('Live list', 'half', html('ol', {id: 'grid'}, views.grid(bus)), html('ul', {id: 'legend'}, views.legend())),
    part('Cycle time', 'plot', 'half'),
    status.recordings && recordings(status.recordings),
    state.host.gateway && may('CONFIGURE') && upgrade(status.upgradeAnnounced),
    part('Slaves', 'slaves'),
    part('Emulated slaves', 'emulated'),
    part('Watched slaves', 'watched'),
    part('FMS connections', 'connections'),
    part('Stations', 'stations', 'half'),
    part('Layers', 'layers', 'half'),
    part('Latest telegrams', 'telegrams'),
  ];
}
