// @ts-check
// The draft of a bus, and what the server says of it. The draft is a bus file as a tree of strings.
import {get, post} from './server.js';

/**
 * @typedef {Record<string, any>} Entry a map of a bus file
 * @typedef {{name: string, ident: number, title: string, packed: string}} GsdFile
 * @typedef {{address: number, slave: boolean, answers: boolean, ident?: number, owner?: number, cfg?: string,
 *   inputs?: number, outputs?: number}} Station
 * @typedef {{address: number, name: string, plainName: string, writable: boolean}} Described
 * @typedef {{error: string, path: string[], effects: string[], signals: Described[]}} Verdict
 * @typedef {'listener' | 'master' | 'slave'} Role
 */

const CHECK_AFTER_MS = 300;
const SECTIONS = {listener: 'watch', master: 'slaves', slave: 'emulate'};

export const state = {
  host: {buses: /** @type {string[]} */ ([]), gateway: false, rights: /** @type {string[]} */ ([]), testSeconds: 0},
  tab: 'Line',
  name: '',
  version: '',
  /** @type {Entry} */
  bus: {},
  /** @type {Role} */
  role: 'listener',
  asset: '',
  /** The signals that have a channel now. @type {Set<string> | undefined} */
  chosen: undefined,
  /** Where the user has said otherwise, or a signal had none when it was loaded. @type {Set<string>} */
  unchosen: new Set(),
  /** @type {GsdFile[]} */
  files: [],
  /** @type {{baud: string, stations: Station[], findings: string[], asked: boolean} | undefined} */
  found: undefined,
  /** The index of the device that is shown. */
  selected: 0,
  changed: false,
  /** Undefined while the draft is being checked. @type {Verdict | undefined} */
  verdict: undefined,
  /** The last that had no error. @type {Described[]} */
  described: [],
  lastError: {error: '', path: /** @type {string[]} */ ([])},
  busy: '',
  notice: {text: '', tone: ''},
  /** Why the live values are old; empty while they are not. */
  lost: '',
};

let draw = () => {};
let checkTimer = 0;
let checks = 0;

/** @param {() => void} drawing */
export function drawWith(drawing) {
  draw = drawing;
}

export const redraw = () => draw();

/** @param {string} right */
export const may = right => state.host.rights.includes(right);

export const busName = () => String(state.bus.name ?? state.name);

export const section = () => SECTIONS[state.role];

/** @type {() => Entry[]} */
export const devices = () => Array.isArray(state.bus[section()]) ? state.bus[section()] : [];

/** @param {Entry} device */
export const labelOf = device => `${device.address ?? '?'} ${device.name ?? ''}`.trim();

/** @type {(text: string, tone?: string) => void} */
export function tell(text, tone = 'good') {
  state.notice = {text, tone};
}

/**
 * Runs what the user has asked for, and shows why it has failed.
 * @param {string} words what is shown meanwhile
 * @param {() => Promise<void>} work
 */
export async function perform(words, work) {
  if (state.busy) {
    return;
  }
  state.busy = words;
  tell('');
  draw();
  try {
    await work();
  } catch (problem) {
    tell(problem instanceof Error ? problem.message : String(problem), 'bad');
  }
  state.busy = '';
  draw();
}

/** A bus file leaves out what is empty. @type {(entry: Entry, key: string, value: unknown) => void} */
export function set(entry, key, value) {
  if (value === undefined || value === '' || (typeof value === 'object' && !Object.keys(value ?? {}).length)) {
    delete entry[key];
  } else {
    entry[key] = value;
  }
  state.changed = true;
  state.verdict = undefined;
  checks++;
  clearTimeout(checkTimer);
  checkTimer = setTimeout(check, CHECK_AFTER_MS);
  draw();
}

/** @param {Role} role */
export function setRole(role) {
  const entries = devices();
  delete state.bus[section()];
  state.role = role;
  if (role === 'master') {
    const taken = state.found?.stations.map(station => station.address) ?? [];
    state.bus.address ??= String([...Array(125).keys()].find(at => at > 0 && !taken.includes(at)));
    state.bus.baud = state.bus.baud === 'auto' ? state.found?.baud || '19.2k' : state.bus.baud;
  } else {
    delete state.bus.address;
    delete state.bus.mode;
  }
  set(state.bus, 'listenOnly', role === 'listener' ? 'true' : '');
  set(state.bus, section(), [...devices(), ...entries]);
}

/** With only those of the uploaded files that it uses. */
export function draft() {
  const used = Object.values(SECTIONS).flatMap(key => state.bus[key] ?? []).map(device => device.gsd);
  const files = state.files.filter(file => used.includes(file.name)).map(file => [file.name, file.packed]);
  const bus = {...state.bus, gsdFiles: files.length ? Object.fromEntries(files) : undefined};
  return {name: state.name, version: state.version, bus, asset: state.asset, unchosen: [...state.unchosen]};
}

async function check() {
  const mine = ++checks;
  /** @type {Verdict} */
  const verdict = await post('check', draft()).catch(problem => ({error: problem.message, path: [], effects: [], signals: []}));
  if (mine === checks) {
    state.verdict = verdict;
    state.lastError = verdict;
    if (!verdict.error) {
      state.described = verdict.signals;
      verdict.signals.filter(signal => state.chosen && !state.chosen.has(signal.plainName))
        .forEach(signal => state.unchosen.add(signal.plainName));
    }
    state.chosen = undefined;
    draw();
  }
}

/** @param {string} name */
export async function load(name) {
  const {version, bus, asset, chosen, files} = await get('draft', {name});
  const listens = /^(true|yes|on)$/i.test(bus.listenOnly ?? '');
  const blank = !Object.keys(bus).length;
  Object.assign(state, {
    name, version, asset, files,
    bus: blank ? {baud: 'auto', listenOnly: 'true'} : bus,
    role: listens || blank ? 'listener' : bus.address === undefined ? 'slave' : 'master',
    chosen: chosen && new Set(chosen),
    unchosen: new Set(),
    described: [],
    changed: false,
    verdict: undefined,
    lastError: {error: '', path: []},
  });
  if (may('CONFIGURE')) {
    await check();
  }
}
