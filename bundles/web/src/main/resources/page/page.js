// Asks for the status every second, and says so when none comes.
import {html, update} from './dom.js';
import * as views from './views.js';

const EVERY_MS = 1000;
const TOO_OLD_MS = 4000;
const {problems, ...parts} = views;

const element = id => document.getElementById(id);
const linkTo = bus => `#${encodeURIComponent(bus.name)}`;
let buses = [];
let answeredAt;

function tab(bus, chosen) {
  const found = problems(bus).length;
  return html('a', {href: linkTo(bus), 'aria-current': chosen},
    bus.name, found > 0 && html('b', {title: 'Findings'}, `! ${found}`));
}

function draw() {
  const chosen = buses.find(bus => linkTo(bus) === location.hash) ?? buses[0];
  update(element('buses'), buses.map(bus => tab(bus, bus === chosen)));
  document.querySelector('main').hidden = !chosen;
  element('no-bus').hidden = !!chosen;
  Object.entries(chosen ? parts : {})
    .filter(([id]) => id !== 'telegrams' || !element('hold').checked)
    .forEach(([id, view]) => update(element(id), view(chosen)));
}

function showContact(live) {
  const time = answeredAt?.toLocaleTimeString('en-GB');
  const warning = time ? `No answer from the server since ${time}. All values below are old.` : 'No answer from the server.';
  document.body.classList.toggle('lost', !live);
  document.title = live ? 'profibus4j' : 'No connection: profibus4j';
  element('clock').textContent = live ? `Live, ${time}` : 'Not live';
  element('lost').hidden = live;
  update(element('lost'), live ? '' : warning);
}

async function poll() {
  try {
    const response = await fetch('status.json', {signal: AbortSignal.timeout(TOO_OLD_MS - EVERY_MS)});
    buses = (await response.json()).buses;
    draw();
    answeredAt = new Date();
    showContact(true);
  } catch (problem) {
    console.warn(problem);
    showContact(false);
  }
  setTimeout(poll, EVERY_MS);
}

addEventListener('hashchange', () => {
  element('hold').checked = false;
  draw();
});
// Browsers slow down the timers of a hidden page.
document.addEventListener('visibilitychange', () => {
  if (Date.now() - answeredAt > TOO_OLD_MS) {
    showContact(false);
  }
});
poll();
