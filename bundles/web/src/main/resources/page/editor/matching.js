// @ts-check
// Joins the stations that were found, the devices of the draft, and the GSD files.
import {hex, spaced} from './controls.js';
import {post} from './server.js';
import {devices, redraw, section, set, state} from './state.js';

/**
 * @typedef {import('./state.js').Entry} Entry
 * @typedef {{key: string, preset: string, options: {value: string, label: string}[], closed: boolean, allowed: string}} Parameter
 * @typedef {{slot: number, name: string, cfg: string, inputs: number, outputs: number, words: boolean}} Slot
 * @typedef {{title: string, offered: {key: string, cfg: string}[], suggested: string[], parameters: Parameter[],
 *   moduleParameters: Parameter[][], slots: Slot[], error: string}} Form
 */

/** @type {Form} */
const NO_FORM = {title: '', offered: [], suggested: [], parameters: [], moduleParameters: [], slots: [], error: ''};

/** The configuration that an entry had before it got a GSD file. @type {WeakMap<Entry, string>} */
const earlier = new WeakMap();

/** @type {WeakMap<Entry, {asked: string, form: Form}>} */
const forms = new WeakMap();

/** @param {Entry} device */
export const stationOf = device => state.found?.stations.find(station => station.address === Number(device.address));

/** The station's own configuration, as far as it is known. @param {Entry} device */
export const cfgOf = device => (stationOf(device)?.cfg ?? earlier.get(device) ?? '').replace(/\s/g, '').toUpperCase();

/** @type {(device: Entry) => {name: string, parameters: Record<string, string>}[]} */
export const modulesOf = device => (Array.isArray(device.modules) ? device.modules : [])
  .map(module => ({name: module.name ?? module, parameters: module.parameters || {}}));

/** @param {Entry} device */
const requestFor = device => ({
  name: state.name,
  gsd: device.gsd ?? '',
  packed: state.files.find(file => file.name === device.gsd)?.packed ?? '',
  folder: state.bus.gsdFolder ?? '',
  encoding: device.gsdEncoding ?? '',
  cfg: device.gsd ? cfgOf(device) : device.cfg ?? '',
  modules: modulesOf(device),
  parameters: device.parameters || {},
});

/** The last form of the device. If that has changed since, the next is asked for. @param {Entry} device */
export function formOf(device) {
  const request = requestFor(device);
  const known = forms.get(device) ?? {asked: '', form: NO_FORM};
  const asked = JSON.stringify(request);
  if (known.asked !== asked) {
    forms.set(device, Object.assign(known, {asked}));
    post('device', request).catch(problem => ({...NO_FORM, error: problem.message})).then(form => {
      known.form = known.asked === asked ? form : known.form;
      redraw();
    });
  }
  return known.form;
}

/** @type {(device: Entry, name: string) => Promise<void>} */
export async function assignGsd(device, name) {
  if (device.cfg) {
    earlier.set(device, device.cfg);
  }
  ['ident', 'cfg', 'prm', 'modules', 'parameters'].forEach(key => delete device[key]);
  set(device, 'gsd', name);
  if (name) {
    set(device, 'modules', (await post('device', requestFor(device))).suggested);
  } else {
    describeAsFound(device);
  }
}

/** @param {Entry} device */
function describeAsFound(device) {
  const ident = stationOf(device)?.ident;
  set(device, 'ident', ident === undefined ? '' : hex(ident));
  set(device, 'cfg', spaced(cfgOf(device)));
}

/** Gives a GSD file to each device that has its ident. One with parameters as octets would lose them, and is left alone. */
export async function matchByIdent() {
  const defaultLanguageFirst = [...state.files].sort((one, other) => +/\.gs[de]$/i.test(other.name) - +/\.gs[de]$/i.test(one.name));
  for (const device of devices().filter(each => !each.gsd && !each.prm)) {
    const file = defaultLanguageFirst.find(each => each.ident === Number(device.ident));
    if (file) {
      await assignGsd(device, file.name);
    }
  }
}

/** Adds the slaves that were found. A master leaves out those of another, and those without an address. */
export async function adoptFound() {
  const own = Number(state.bus.address);
  const added = (state.found?.stations ?? [])
    .filter(station => station.slave && station.address < 126 && !devices().some(device => Number(device.address) === station.address))
    .filter(station => state.role === 'listener' || (station.ident !== undefined && (station.owner ?? own) === own))
    .map(station => ({address: String(station.address)}));
  added.forEach(describeAsFound);
  set(state.bus, section(), [...devices(), ...added]);
  await matchByIdent();
}
