// @ts-check
// The frame around the five steps, and the polling for live values.
import {html, update} from '../dom.js';
import * as apply from './apply.js';
import {button, message, select} from './controls.js';
import * as devices from './devices.js';
import * as line from './line.js';
import {get, Refused, useToken} from './server.js';
import * as signals from './signals.js';
import {devices as entries, drawWith, labelOf, load, may, perform, redraw, state} from './state.js';
import * as status from './status.js';
import {endTest, testWords} from './test.js';

const EVERY_MS = 1000;

/** @type {Record<string, {view: () => import('../dom.js').Content, poll?: () => Promise<void>}>} */
const STEPS = {Line: line, Devices: devices, Signals: signals, Apply: apply, Status: status};

let paused = false;
let polling = false;
let drawDue = false;
let answeredAt = 0;

/** @param {string} tab */
function go(tab) {
  endTest();
  state.tab = tab;
  state.notice.text = '';
  answeredAt = 0;
  redraw();
}

/** @param {string} name empty for a new bus */
function open(name) {
  if (state.changed && !confirm('Leave this bus? Your changes have not been applied.')) {
    return redraw();
  }
  const free = [...Array(state.host.buses.length + 1).keys()].map(at => `line${at + 1}`).find(each => !state.host.buses.includes(each));
  return perform('Loading.', async () => {
    state.found = undefined;
    await Promise.all([load(name || String(free)), line.enter()]);
    const tab = may('CONFIGURE') && !entries().length ? 'Line' : 'Signals';
    endTest();
    state.tab = tab;
  });
}

function header() {
  const {buses, gateway} = state.host;
  const tabs = may('CONFIGURE') ? Object.keys(STEPS) : ['Signals', 'Status'];
  return html('header', {}, html('h1', {}, html('img', {src: '../icon.svg', alt: '', width: 24, height: 24}), 'PROFIBUS'),
    html('nav', {'aria-label': 'Steps'}, tabs.map((tab, index) => button(
      [may('CONFIGURE') ? `${index + 1}. ${tab}` : tab, tab === 'Apply' && state.changed && html('b', {title: 'There are changes'}, '!')],
      () => go(tab), {'aria-current': tab === state.tab}))),
    gateway ? html('label', {}, 'Driver', select(state.version ? state.name : '', [...buses, ...may('CONFIGURE') ? [['', 'New']] : []], open)) : state.name,
    button('Reload', () => open(state.version ? state.name : '')));
}

function error() {
  const {error: words, path} = state.lastError;
  const device = path.length > 1 ? state.bus[path[0]]?.[path[1]] : undefined;
  const signal = path[2] === 'signals' ? device?.signals?.[path[3]] : undefined;
  const place = device?.address ? `Slave ${labelOf(device)}${signal ? `, signal ${signal.name ?? ''}` : ''}: ` : '';
  return words && (state.bus.port || state.tab !== 'Line') && message('bad', state.bus.port ? place + words : 'Choose a port under Line.');
}

function draw() {
  drawDue = false;
  const old = !!state.lost && !!STEPS[state.tab].poll;
  update(/** @type {Element} */ (document.getElementById('editor')), [
    state.name && header(),
    html('div', {id: 'messages', role: 'status'},
      old && message('bad', `${state.lost}. All values below are old.`, paused && button('Go on', resume)),
      testWords() && message('warning', testWords(), button('End the test', endTest)),
      state.busy && message('other', state.busy),
      state.notice.text && message(state.notice.tone, state.notice.text),
      error()),
    state.name && html('div', {class: old ? 'lost' : ''}, html('main', {'aria-busy': !!state.busy}, STEPS[state.tab].view())),
  ]);
}

const resume = () => perform('Asking.', async () => {
  await get('host');
  paused = false;
});

async function poll() {
  const ask = STEPS[state.tab].poll;
  if (ask && state.name && !paused && !polling && Date.now() - answeredAt >= EVERY_MS) {
    polling = true;
    try {
      await ask();
      state.lost = '';
    } catch (problem) {
      paused = problem instanceof Refused && problem.status === 401;
      state.lost = problem instanceof Error ? problem.message : String(problem);
    }
    polling = false;
    answeredAt = Date.now();
    redraw();
  }
}

drawWith(() => {
  if (!drawDue) {
    drawDue = true;
    queueMicrotask(draw);
  }
});
addEventListener('beforeunload', event => state.changed && !frameElement && event.preventDefault());
// Browsers slow down the timers of a hidden page.
document.addEventListener('visibilitychange', () => {
  state.lost ||= Date.now() - answeredAt > 4 * EVERY_MS ? 'The page was in the background' : '';
  redraw();
});
setInterval(poll, EVERY_MS / 5);
await perform('Loading.', async () => {
  const host = await get('host');
  state.host = host;
  useToken(host.token);
});
if (!state.notice.text) {
  await open(state.host.buses[0] ?? '');
}
