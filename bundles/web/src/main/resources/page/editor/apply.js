// @ts-check
// Step 4: what applying does, and then doing it.
import {html} from '../dom.js';
import {button, counted, field, input, message, note, panel, row} from './controls.js';
import {get, post} from './server.js';
import {draft, load, perform, set, state, tell} from './state.js';

const apply = () => perform('Applying.', async () => {
  await post('apply', draft());
  state.host = await get('host');
  const {files} = state;
  await load(state.name);
  // A gateway keeps only the files in use, and a bus file none. The others may be wanted for the next device.
  state.files.push(...state.host.gateway ? files.filter(file => !state.files.some(kept => kept.name === file.name)) : []);
  state.tab = state.described.length ? 'Signals' : 'Status';
  tell(state.host.gateway && state.described.length ? `Applied. The asset ${state.asset} is under Drivers and Assets.` : 'Applied.');
});

/** @param {'name' | 'asset'} key */
const nameInput = key => input(state[key], text => {
  state.asset = key === 'name' && state.asset === `${state.name}-signals` ? `${text}-signals` : state.asset;
  state[key] = text;
  set(state.bus, 'port', state.bus.port);
}, {disabled: key === 'name' && !!state.version});

/** @param {import('./state.js').Verdict} verdict */
function effects(verdict) {
  if (verdict.error) {
    return note('Nothing can be applied until the error above is mended.');
  }
  if (!verdict.effects.length) {
    return message('good', state.role === 'listener' ? 'The gateway only listens, so no slave is disturbed.' : 'No slave restarts.');
  }
  return html('ul', {}, verdict.effects.map(effect => html('li', {class: 'message warning'}, effect)));
}

export function view() {
  const {verdict} = state;
  const channels = state.described.filter(signal => !state.unchosen.has(signal.plainName)).length;
  return [
    panel('What happens on the line', '', verdict ? effects(verdict) : note('Checking.')),
    panel(state.host.gateway ? 'What is stored in Kura' : 'What is stored', '',
      state.host.gateway ? [
        row(field('Driver', nameInput('name'), 'long'), field('Asset', nameInput('asset'), 'long')),
        html('p', {}, `The asset gets ${counted(channels, 'channel')} for the chosen signals. Your own channels in it stay.`),
      ] : html('p', {}, 'The bus file is saved, with the uploaded GSD files beside it. Its bus then runs until the command ends.'),
      row(button('Apply', apply, {class: 'primary', disabled: !verdict || !!verdict.error}))),
  ];
}
