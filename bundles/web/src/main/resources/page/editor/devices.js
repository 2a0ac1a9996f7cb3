// @ts-check
// Step 2: the devices, with their modules and parameters.
import {html} from '../dom.js';
import {bound, button, counted, field, filePicker, hex, input, message, note, panel, row, select, spaced} from './controls.js';
import {assignGsd, cfgOf, formOf, matchByIdent, modulesOf, stationOf} from './matching.js';
import {post} from './server.js';
import {devices, labelOf, perform, redraw, section, set, state, tell} from './state.js';

/**
 * @typedef {import('./state.js').Entry} Entry
 * @typedef {import('./matching.js').Form} Form
 * @typedef {import('../dom.js').Content} Content
 */

const MOST_OFFERED = 40;
let wanted = '';

/** @param {File[]} files */
const upload = files => perform('Reading the files.', async () => {
  const problems = [];
  let count = 0;
  for (const file of files) {
    /** @type {{files: import('./state.js').GsdFile[], problems: string[]}} */
    const result = await post('upload', file, {file: file.name}).catch(problem => ({files: [], problems: [problem.message]}));
    state.files = [...state.files.filter(old => !result.files.some(each => each.name === old.name)), ...result.files];
    problems.push(...result.problems);
    count += result.files.length;
  }
  await matchByIdent();
  set(state.bus, section(), devices());
  tell([`Read ${counted(count, 'GSD file')}`, ...problems].join('. '), problems.length ? 'warning' : 'good');
});

function add() {
  const address = Math.max(2, ...devices().map(device => Number(device.address) || 0)) + 1;
  state.selected = devices().length;
  set(state.bus, section(), [...devices(), {address: String(address)}]);
}

/** @param {number} index */
function show(index) {
  state.selected = index;
  wanted = '';
  redraw();
}

const list = () => panel('Devices', 'third',
  row(filePicker('Upload GSD files', upload, {multiple: true}), button('Add a device', add)),
  note('Upload them singly, or as the zip of their maker.'),
  html('div', {class: 'choices'}, devices().map((device, index) => button(
    [labelOf(device), note(state.files.find(file => file.name === device.gsd)?.title ?? device.gsd ?? 'no GSD file')],
    () => show(index),
    {'aria-current': index === state.selected, class: state.lastError.path[1] === String(index) ? 'faulty' : ''}))));

/** @type {(parameters: import('./matching.js').Parameter[], values: Entry, change: (values: Entry) => void) => Content} */
function parameterForm(parameters, values, change) {
  /** @type {(key: string) => (text: string) => void} */
  const setter = key => text => change(Object.fromEntries(Object.entries({...values, [key]: text}).filter(([, value]) => value !== '')));
  const unknown = Object.keys(values).filter(key => !parameters.some(parameter => parameter.key === key));
  return row(
    parameters.map(({key, preset, options, closed, allowed}) => closed
      ? field(key, select(values[key], [['', `${preset} (default)`], ...options.map(option => [option.value, option.label])], setter(key)), 'long')
      : field(`${key}: ${[allowed, ...options.map(option => option.value)].join(', ')}`, input(values[key], setter(key), {placeholder: preset}), 'long')),
    unknown.map(key => field(key, input(values[key], setter(key)), 'long')));
}

/** @type {(device: Entry, modules: ReturnType<typeof modulesOf>) => void} */
const setModules = (device, modules) =>
  set(device, 'modules', modules.map(module => Object.keys(module.parameters).length ? module : module.name));

/** Signals stay with their module when it moves. @type {(device: Entry, order: number[]) => void} */
function rearrange(device, order) {
  const modules = modulesOf(device);
  if (formOf(device).slots.length === modules.length) {
    /** @type {Entry[]} */
    const signals = device.signals || [];
    set(device, 'signals', signals.filter(signal => !signal.slot || order.includes(signal.slot - 1))
      .map(signal => signal.slot ? {...signal, slot: String(order.indexOf(signal.slot - 1) + 1)} : signal));
  }
  setModules(device, order.map(index => modules[index]));
}

/** @type {(device: Entry, form: Form) => Content} */
function rack(device, form) {
  const modules = modulesOf(device);
  const places = [...modules.keys()];
  return modules.map((module, index) => {
    const parameters = form.moduleParameters[index] ?? [];
    return html('div', {class: 'module'},
      row(html('span', {class: 'grow'}, `${index + 1}. ${module.name}`),
        button('↑', () => rearrange(device, places.map(at => at === index ? at - 1 : at === index - 1 ? index : at)),
          {class: 'small', disabled: !index, 'aria-label': `Move ${module.name} up`}),
        button('✕', () => rearrange(device, places.filter(at => at !== index)),
          {class: 'small', 'aria-label': `Remove ${module.name}`, title: 'Remove it, with its signals'})),
      parameters.length > 0 && state.role !== 'listener' && html('details', {}, html('summary', {}, counted(parameters.length, 'parameter')),
        parameterForm(parameters, module.parameters, values => setModules(device, modules.map(each => each === module ? {...each, parameters: values} : each)))));
  });
}

/** @type {(device: Entry, form: Form) => Content} */
function catalogue(device, form) {
  const plugged = modulesOf(device).map(module => form.offered.find(offered => offered.key === module.name)?.cfg).join('');
  const rest = cfgOf(device).startsWith(plugged) ? cfgOf(device).slice(plugged.length) : '';
  const words = wanted.toLowerCase().split(' ');
  const matches = form.offered.filter(offered => words.every(word => offered.key.toLowerCase().includes(word)))
    .map(offered => ({...offered, fits: !!offered.cfg && rest.startsWith(offered.cfg)}))
    .sort((one, other) => +other.fits - +one.fits);
  return [
    field('Add a module', input(wanted, text => {
      wanted = text;
      redraw();
    }, {type: 'search', placeholder: `Search ${counted(form.offered.length, 'module')}`}), 'long'),
    html('div', {class: 'choices short', id: 'catalogue'}, matches.slice(0, MOST_OFFERED).map(offered => button(
      [`+ ${offered.key}`, offered.fits ? html('b', {class: 'fits'}, 'fits next') : note(spaced(offered.cfg))],
      () => setModules(device, [...modulesOf(device), {name: offered.key, parameters: {}}])))),
    matches.length > MOST_OFFERED && note(`Search to see the other ${matches.length - MOST_OFFERED}.`),
  ];
}

/** @type {(device: Entry, form: Form) => Content} */
function lengths(device, form) {
  const station = stationOf(device);
  const heard = station?.inputs === undefined ? '' : ` The station has ${station.inputs} and ${station.outputs}.`;
  if (form.error || !form.slots.length) {
    return (form.error || heard) && message(form.error ? 'bad' : 'other', form.error || `The station has ${counted(station?.inputs ?? 0, 'octet')} of inputs and ${station?.outputs} of outputs.`);
  }
  const inputs = form.slots.reduce((sum, slot) => sum + slot.inputs, 0);
  const outputs = form.slots.reduce((sum, slot) => sum + slot.outputs, 0);
  const cfg = form.slots.map(slot => slot.cfg).join('');
  const differs = !!cfgOf(device) && cfgOf(device) !== cfg;
  return message(differs || (heard && (inputs !== station?.inputs || outputs !== station?.outputs)) ? 'warning' : 'good',
    `${counted(inputs, 'octet')} of inputs and ${outputs} of outputs.${heard}`,
    differs && ` This is ${spaced(cfg)}, but the station has ${spaced(cfgOf(device))}.`);
}

/** @param {Entry} device */
function detail(device) {
  const form = formOf(device);
  const ident = stationOf(device)?.ident;
  const files = state.files.map(file => [file.name, `${file.title} (${file.name}, ${hex(file.ident)}${file.ident === ident ? ', its ident' : ''})`]);
  return html('section', {class: 'two-thirds', key: state.selected}, html('h2', {}, `Slave ${labelOf(device)}`, html('small', {}, form.title)),
    row(field('Address', bound(device, 'address', {inputMode: 'numeric'})), field('Name', bound(device, 'name')),
      field('GSD file', select(device.gsd, [['', 'None'], ...files], name => perform('Reading the file.', () => assignGsd(device, name))), 'long')),
    state.role === 'master' && row(field('Watchdog, in ms', bound(device, 'watchdogMs', {inputMode: 'numeric', placeholder: 'by the cycle'})),
      note('The slave clears its outputs after this time without the gateway.')),
    lengths(device, form),
    device.gsd ? [
      html('h3', {}, 'Modules, in the order in which they are plugged in'), rack(device, form), catalogue(device, form),
      form.parameters.length > 0 && state.role !== 'listener' && [html('h3', {}, 'Parameters of the station'),
        parameterForm(form.parameters, device.parameters || {}, values => set(device, 'parameters', values))],
    ] : [
      row(field('Ident', bound(device, 'ident')), field('Configuration, in hex', bound(device, 'cfg'), 'long'),
        state.role !== 'listener' && field('Parameters, in hex', bound(device, 'prm'), 'long')),
      note(state.role === 'listener' ? 'A listener needs none of this. With a GSD file, signals can go by slot, and diagnoses have the maker\'s texts.'
        : 'Most devices need parameters, which their GSD file gives.'),
    ],
    row(html('span', {class: 'grow'}), button('Remove this device', () => set(state.bus, section(), devices().filter(each => each !== device)))));
}

export function view() {
  state.selected = Math.max(0, Math.min(state.selected, devices().length - 1));
  const device = devices()[state.selected];
  return [list(), device ? detail(device) : panel('No device yet', 'two-thirds', 'Find them under Line, or add one.')];
}
