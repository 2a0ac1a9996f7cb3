// @ts-check
// Step 1: the port, and who is on it.
import {html, table} from '../dom.js';
import {bound, button, checkbox, counted, field, hex, message, note, panel, row, select, spaced} from './controls.js';
import {adoptFound} from './matching.js';
import {get, post} from './server.js';
import {perform, redraw, set, setRole, state} from './state.js';

/**
 * @typedef {{chip: string, driver: string, rates?: string[], latencyMs: number, rs485: string, parityErrors: string,
 *   findings: string[]}} Check
 */

const RATES = ['9.6k', '19.2k', '45.45k', '93.75k', '187.5k', '500k', '1.5M', '3M', '6M', '12M'];
const ROLES = [['listener', 'Listener: never sends'], ['master', 'Master'], ['slave', 'Slave']];
const ANOTHER = 'another';

/** @type {{port: string, description: string}[]} */
let ports = [];
let typing = false;
let checked = {port: '', checks: /** @type {Check[]} */ ([]), error: ''};

export async function enter() {
  ports = await get('ports');
}

/** @param {string} port */
async function checkPort(port) {
  const mine = checked = {port, checks: [], error: ''};
  await post('port', {}, {port}).then(checks => Object.assign(mine, {checks}), problem => Object.assign(mine, {error: problem.message}));
  redraw();
}

/** @param {string} port */
function choose(port) {
  typing = port === ANOTHER;
  state.found = undefined;
  set(state.bus, 'port', typing ? '' : port);
}

/** @param {boolean} asked whether it may send */
const search = asked => perform(asked ? 'Scanning. At an unknown rate this takes a minute or two.' : 'Listening. Nothing is sent.', async () => {
  const {port, baud, rs485} = state.bus;
  state.found = {...await post(asked ? 'scan' : 'listen', {port, baud, rs485: !!rs485 && rs485 !== 'false'}), asked};
});

/** @param {'listener' | 'master'} role */
const adopt = role => perform('Adding the slaves.', async () => {
  setRole(role);
  set(state.bus, 'baud', state.found?.baud);
  await adoptFound();
  state.tab = 'Devices';
});

/** @param {Check} check */
const facts = check => [
  html('dl', {id: 'facts'}, Object.entries({
    Chip: check.chip,
    Rates: check.rates?.length === RATES.length ? 'All' : check.rates?.join(', ') ?? 'Not known',
    Latency: `${check.latencyMs} ms`,
    'RS-485 mode': check.rs485.toLowerCase(),
    'Reports parity errors': check.parityErrors.toLowerCase(),
  }).map(([name, value]) => html('div', {}, html('dt', {}, name), html('dd', {}, value)))),
  check.findings.map(finding => message('warning', finding)),
];

function portPanel() {
  const port = state.bus.port ?? '';
  if (port && port !== checked.port) {
    checkPort(port);
  }
  const options = [['', ports.length ? 'Choose a port' : 'No serial port was found'],
    ...ports.map(found => [found.port, `${found.port} (${found.description})`]), [ANOTHER, 'Another port…']];
  return panel('Port', '',
    row(field('Port', select(typing ? ANOTHER : port, options, choose), 'long'),
      typing && field('Its name', bound(state.bus, 'port', {placeholder: 'tcp://HOST:PORT'}), 'long'),
      field('Rate', select(state.bus.baud, [['auto', 'Find it'], ...RATES], rate => set(state.bus, 'baud', rate))),
      html('label', {title: 'For a built-in port. A USB adapter does it by itself.'},
        checkbox(!!state.bus.rs485, on => set(state.bus, 'rs485', on ? 'true' : '')), ' Switch the transceiver with RTS')),
    port && [checked.error && message('bad', checked.error), checked.checks.map(facts)]);
}

function offer() {
  const {found} = state;
  if (!found) {
    const runs = state.version && state.role === 'master';
    return row(button('Listen', () => search(false), {class: 'primary', disabled: !state.bus.port}),
      runs && button('Scan', () => search(true), {disabled: !state.bus.port}), note('Listening sends nothing, so it is safe on a running plant.'));
  }
  const again = button('Listen again', () => search(false));
  if (!found.stations.length) {
    return [message('other', 'The line is silent, so no master is running on it now. A scan sends requests that change no slave.'),
      row(button('Scan', () => search(true), {class: 'primary'}), again)];
  }
  const slaves = counted(found.stations.filter(station => station.slave).length, 'slave');
  return found.stations.some(station => !station.slave)
    ? [message('good', `A master runs this line at ${found.baud}bit/s, with ${slaves}. The gateway can read their data without sending.`),
      row(button('Read them by listening', () => adopt('listener'), {class: 'primary'}), again)]
    : [message('good', `Found ${slaves} at ${found.baud}bit/s, and no other master.`),
      row(button('Be their master', () => adopt('master'), {class: 'primary'}), again)];
}

const stations = () => table(
  {Address: 'number', Kind: '', Ident: 'hex', Master: 'number', Inputs: 'number', Outputs: 'number', Configuration: 'hex'},
  (state.found?.stations ?? []).map(station => [
    station.address, !station.slave ? 'Master' : station.answers ? 'Slave' : 'Slave that does not answer',
    station.ident === undefined ? '' : hex(station.ident), station.owner, station.inputs, station.outputs, spaced(station.cfg ?? '')]));

export const view = () => [
  portPanel(),
  panel('Who is there', '', offer(), state.found?.findings.map(finding => message('warning', finding)), stations()),
  panel('The gateway', '', row(
    field('Role', select(state.role, ROLES, role => setRole(/** @type {import('./state.js').Role} */ (role))), 'long'),
    state.role === 'master' && field('Its address', bound(state.bus, 'address', {inputMode: 'numeric'})),
    html('label', {}, checkbox(!!state.bus.recorder, on => set(state.bus, 'recorder', on ? {folder: 'incidents', keepMb: '50'} : '')),
      ' Record the telegrams around each fault'))),
];
