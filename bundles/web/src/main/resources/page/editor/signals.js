// @ts-check
// Step 3: the signals, with their live values.
import {html} from '../dom.js';
import {bound, button, checkbox, counted, field, filePicker, input, note, panel, row, select} from './controls.js';
import {formOf, stationOf} from './matching.js';
import {get, post} from './server.js';
import {busName, devices, labelOf, may, perform, redraw, set, state, tell} from './state.js';
import {beginTest, testDialog} from './test.js';

/**
 * @typedef {import('./state.js').Entry} Entry
 * @typedef {import('../dom.js').Content} Content
 * @typedef {{name: string, shown?: string, quality: string, reason: string}} Value
 * @typedef {{device: Entry, signal?: Entry, name: string, path: string}} Line one from a profile or a GSD file has no entry
 */

const PAGE = 50;
const TYPES = ['bit', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'float32', 'pa-float', 'pa-discrete'];
const FORMATS = ['s7', 's7-bipolar', 's7-temperature', 'wago', 'wago-status', 'beckhoff', 'beckhoff-bipolar'];
const TONES = /** @type {Record<string, string>} */ ({GOOD: 'good', UNCERTAIN: 'warning', BAD: 'bad', STALE: 'bad'});
const SIZES = {bits: 1, octets: 1, words: 2, 'double words': 4};

const shown = {wanted: '', page: 0, slot: '', size: ''};

/** @type {Map<string, Value>} */
let values = new Map();

/** @type {string[]} */
let visible = [];

export async function poll() {
  /** @type {Value[]} */
  const answer = await get('values', [['bus', busName()], ...visible.map(name => ['signal', name])], 3000);
  values = new Map(answer.map(value => [value.name, value]));
}

/** @type {(device: Entry) => Entry[]} */
const signalsOf = device => device.signals || [];

/** @type {(change: Partial<typeof shown>) => void} */
function show(change) {
  Object.assign(shown, change);
  redraw();
}

/** @returns {Line[]} */
function lines() {
  const byAddress = Map.groupBy(state.described, signal => signal.address);
  return devices().flatMap((device, index) => {
    const prefix = `${String(device.name ?? device.address).trim()}.`;
    const declared = signalsOf(device).map((signal, at) => ({device, signal, name: prefix + (signal.name ?? '').trim(), path: `${index},signals,${at}`}));
    const names = new Set(declared.map(line => line.name));
    const others = state.verdict && !state.verdict.error ? byAddress.get(Number(device.address)) ?? [] : [];
    return [...declared, ...others.filter(signal => !names.has(signal.name)).map(signal => ({device, name: signal.name, path: '-'}))];
  });
}

/** @type {(device: Entry, part: {slot: number, inputs: number, outputs: number}, size: string) => void} */
function addAll(device, part, size) {
  const step = SIZES[/** @type {keyof SIZES} */ (size)];
  const slot = part.slot ? String(part.slot) : undefined;
  const added = Object.entries({I: part.inputs, Q: part.outputs}).flatMap(([area, length]) =>
    [...Array(Math.floor(length / step)).keys()].flatMap(at => size === 'bits'
      ? [...Array(8).keys()].map(bit => `${area}${at}.${bit}`) : [`${area}${' BW D'[step]}${at * step}`]))
    .filter(at => !signalsOf(device).some(signal => signal.slot === slot && signal.at === at))
    .map(at => ({name: `${slot ? `slot${slot}_` : ''}${at.replace('.', '_')}`, ...slot && {slot}, at}));
  append(device, added);
}

/** @type {(device: Entry, added: Entry[]) => void} */
function append(device, added) {
  set(device, 'signals', [...signalsOf(device), ...added]);
  show({wanted: '', page: Math.max(0, Math.floor(lines().findIndex(line => line.signal === added[0]) / PAGE))});
}

function adder() {
  const device = devices()[state.selected] ?? devices()[0];
  const station = stationOf(device);
  const slots = formOf(device).slots.filter(slot => slot.inputs + slot.outputs);
  const parts = slots.length ? slots : [{slot: 0, name: '', inputs: station?.inputs ?? 0, outputs: station?.outputs ?? 0, words: true}];
  const part = parts.find(each => String(each.slot) === shown.slot) ?? parts[0];
  const size = shown.size || (part.words ? 'words' : 'bits');
  const one = {name: `signal${signalsOf(device).length + 1}`, ...part.slot && {slot: String(part.slot)},
    at: (part.outputs && !part.inputs ? 'Q' : 'I') + (size === 'bits' ? '0.0' : `${size === 'octets' ? 'B' : size[0].toUpperCase()}0`)};
  return row(
    field('Device', select(devices().indexOf(device), devices().map((each, index) => [String(index), labelOf(each)]), index => {
      state.selected = Number(index);
      show({slot: '', size: ''});
    })),
    field('Module', select(part.slot, parts.map(each => [String(each.slot),
      `${each.slot ? `${each.slot}. ${each.name}` : 'All its data'} (${each.inputs} in, ${each.outputs} out)`]), slot => show({slot, size: ''})), 'long'),
    field('As', select(size, Object.keys(SIZES), chosen => show({size: chosen}))),
    button(`Add all its ${size}`, () => addAll(device, part, size), {class: 'primary', disabled: !(part.inputs + part.outputs)}),
    button('Add one', () => append(device, [one])));
}

/** @param {File[]} files */
const importCsv = ([file]) => perform('Reading the table.', async () => {
  /** @type {{rows: Entry[], ignored: string[]}} */
  const {rows, ignored} = await post('import', file);
  const byDevice = Map.groupBy(rows, ({slave}) => {
    const device = devices().find(each => Number(each.address) === Number(slave) || each.name?.toLowerCase() === slave.toLowerCase());
    if (!device) {
      throw new Error(`No device has the name or address '${slave}', so nothing is imported`);
    }
    return device;
  });
  byDevice.forEach((own, device) => set(device, 'signals', own.map(signal => Object.fromEntries(Object.entries(signal).filter(([key]) => key !== 'slave')))));
  tell(`${counted(rows.length, 'signal')} replace those of ${counted(byDevice.size, 'device')}${ignored.length ? `. Left out: the columns ${ignored.join(', ')}` : ''}`);
});

const exportCsv = () => perform('Making the table.', async () => {
  const rows = devices().flatMap(device => signalsOf(device).map(signal => ({slave: device.name ?? device.address, ...signal})));
  const href = URL.createObjectURL(new Blob([(await post('export', {rows, ignored: []})).csv], {type: 'text/csv'}));
  Object.assign(document.createElement('a'), {href, download: `${state.name}.csv`}).click();
});

/** With a maker's format the two numbers are the ends of its range. @type {(signal: Entry) => Content[]} */
function scaling(signal) {
  if (!signal.range && (!signal.format || signal.format === 's7-temperature' || signal.scale || signal.offset)) {
    return ['scale', 'offset'].map(key => bound(signal, key, {placeholder: key, 'aria-label': key}));
  }
  return ['from', 'to'].map((words, end) => input(signal.range?.[end], text => {
    const range = [0, 1].map(at => at === end ? text : signal.range?.[at] ?? '');
    set(signal, 'range', range.join('') && range);
  }, {placeholder: words, 'aria-label': words}));
}

/** @type {(signal: Entry) => Content[]} */
const definition = signal => [
  ...['name', 'slot', 'at'].map(key => bound(signal, key, {'aria-label': key})),
  select(signal.type, [['', 'By place'], ...TYPES], type => set(signal, 'type', type), {'aria-label': 'type'}),
  select(signal.format, [['', 'None'], ...FORMATS], format => set(signal, 'format', format), {'aria-label': 'format'}),
  ...scaling(signal),
  bound(signal, 'unit', {'aria-label': 'unit'}),
];

/** @type {(line: Line, described: import('./state.js').Described | undefined) => Content} */
function signalRow({device, signal, name, path}, described) {
  const value = values.get(name);
  const plainName = described?.plainName ?? '';
  const editable = may('CONFIGURE');
  return html('tr', {class: state.lastError.path.slice(1, 4).join() === path ? 'faulty' : ''},
    state.host.gateway && editable && html('td', {}, checkbox(!state.unchosen.has(plainName), on => {
      state.unchosen[on ? 'delete' : 'add'](plainName);
      set(state.bus, 'port', state.bus.port);
    }, {disabled: !described, 'aria-label': `A channel for ${name}`})),
    html('td', {}, labelOf(device)),
    signal && editable ? definition(signal).map(control => html('td', {}, control)) : html('td', {colSpan: editable ? 8 : 1}, name),
    html('td', {class: 'live'}, value ? html('b', {}, value.shown) : note('after Apply')),
    html('td', {class: 'live', title: value?.reason}, value && html('span', {class: `message ${TONES[value.quality]}`}, value.quality)),
    html('td', {class: 'actions'},
      value && may('OUTPUTS') && (described?.writable ?? !editable) && button('Test', () => beginTest(name), {class: 'small', 'aria-label': `Test ${name}`}),
      ' ', signal && editable && button('✕', () => set(device, 'signals', signalsOf(device).filter(each => each !== signal)), {class: 'small', 'aria-label': `Remove ${name}`})));
}

export function view() {
  if (!devices().length) {
    return panel('Signals', '', 'Add a device first.');
  }
  const matches = lines().filter(line => line.name.toLowerCase().includes(shown.wanted.toLowerCase()));
  const pages = Math.max(1, Math.ceil(matches.length / PAGE));
  const page = Math.min(shown.page, pages - 1);
  const part = matches.slice(page * PAGE, (page + 1) * PAGE);
  visible = part.map(line => line.name);
  const described = new Map(state.described.map(signal => [signal.name, signal]));
  const editable = may('CONFIGURE');
  const columns = {...state.host.gateway && editable && {Channel: 'narrow'}, Device: 'narrow', Name: '',
    ...editable && {Slot: 'tiny', Place: 'narrow', Type: 'short', Format: 'medium', Scaling: 'narrow', ' ': 'narrow', Unit: 'narrow'},
    Value: 'medium', Quality: 'medium', '': 'actions'};
  return [
    editable && panel('Add signals', '', adder()),
    panel('Signals', '',
      row(field('Search', input(shown.wanted, wanted => show({wanted, page: 0}), {type: 'search'})),
        html('span', {class: 'grow note', id: 'count'}, counted(matches.length, 'signal'),
          state.changed && '. The values are those of the running bus, without your changes.'),
        pages > 1 && [button('Previous', () => show({page: page - 1}), {disabled: !page}), `${page + 1} of ${pages}`,
          button('Next', () => show({page: page + 1}), {disabled: page === pages - 1})],
        editable && filePicker('Import CSV', importCsv), button('Export CSV', exportCsv)),
      html('table', {id: 'signal-table'},
        html('thead', {}, html('tr', {}, Object.entries(columns).map(([words, size]) => html('th', {class: size}, words)))),
        html('tbody', {}, part.map(line => signalRow(line, described.get(line.name))))),
      [...new Set(part.map(line => values.get(line.name)?.reason))].slice(0, 5).map(reason => reason && html('p', {class: 'note'}, reason))),
    testDialog(),
  ];
}
