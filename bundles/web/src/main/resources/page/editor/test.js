// @ts-check
// Sets an output for a test. The server sets it back, also if this page goes without a word.
import {html} from '../dom.js';
import {button, field, input, row} from './controls.js';
import {post} from './server.js';
import {busName, perform, redraw, state} from './state.js';

let asking = '';
let value = '';

/** @type {{bus: string, words: string, timer: number} | undefined} */
let running;

/** @param {string} signal */
export function beginTest(signal) {
  asking = signal;
  value = '';
  redraw();
}

export function endTest() {
  if (running) {
    clearTimeout(running.timer);
    post('end-test', undefined, {bus: running.bus}).catch(console.warn);
    running = undefined;
    redraw();
  }
}

/** What is being tested; empty if nothing is. */
export const testWords = () => running?.words ?? '';

/** @param {Event} event */
function confirmed(event) {
  event.preventDefault();
  const test = {bus: busName(), signal: asking, value};
  asking = '';
  perform('Setting the output.', async () => {
    await post('test', test);
    clearTimeout(running?.timer);
    running = {bus: test.bus, words: `${test.signal} is set to ${test.value} for a test.`, timer: setTimeout(endTest, 1000 * state.host.testSeconds)};
  });
}

/** @param {HTMLDialogElement | null} dialog */
const open = dialog => queueMicrotask(() => dialog?.showModal());

export const testDialog = () => asking && html('dialog', {ref: open, onClose: () => beginTest(''), 'aria-label': 'Test an output'},
  html('form', {onSubmit: confirmed},
    html('h2', {}, `Test ${asking}`),
    html('p', {}, html('b', {}, 'This moves whatever is wired to the output.'),
      ` It gets its present value back after ${state.host.testSeconds} seconds, or when you leave this page.`),
    field('Value', input(value, text => {
      value = text;
    }, {required: true, placeholder: 'true, false or a number'})),
    row(html('button', {class: 'primary'}, 'Set it'), button('Cancel', () => beginTest('')))));

addEventListener('pagehide', endTest);
