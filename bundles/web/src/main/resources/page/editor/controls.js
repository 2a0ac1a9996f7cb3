// @ts-check
// The controls that all steps share.
import {html} from '../dom.js';
import {set} from './state.js';

/**
 * @typedef {import('../dom.js').Content} Content
 * @typedef {import('./state.js').Entry} Entry
 * @typedef {Record<string, unknown>} Attributes
 */

/** @param {Event} event */
const controlOf = event => /** @type {HTMLInputElement} */ (event.target);

/** @type {(words: Content, action: () => unknown, more?: Attributes) => Content} */
export const button = (words, action, more = {}) => html('button', {type: 'button', onClick: action, ...more}, words);

/** @type {(value: unknown, change: (text: string) => void, more?: Attributes) => Content} */
export const input = (value, change, more = {}) => html('input', {
  value: value ?? '', autocomplete: 'off', spellcheck: false, ...more,
  onInput: (/** @type {Event} */ event) => change(controlOf(event).value),
});

/** An input for one key of an entry. @type {(entry: Entry, key: string, more?: Attributes) => Content} */
export const bound = (entry, key, more) => input(entry[key], text => set(entry, key, text), more);

/**
 * A value that is none of the options stays on offer.
 * @type {(value: unknown, options: (string | string[])[], change: (text: string) => void, more?: Attributes) => Content}
 */
export function select(value, options, change, more = {}) {
  const chosen = String(value ?? '');
  const pairs = options.map(option => Array.isArray(option) ? option : [option, option]);
  return html('select', {value: chosen, onChange: (/** @type {Event} */ event) => change(controlOf(event).value), ...more},
    [...pairs.some(([key]) => key === chosen) ? [] : [[chosen, chosen]], ...pairs]
      .map(([key, words]) => html('option', {value: key}, words)));
}

/** @type {(checked: boolean, change: (checked: boolean) => void, more?: Attributes) => Content} */
export const checkbox = (checked, change, more = {}) => html('input', {
  type: 'checkbox', checked, ...more, onChange: (/** @type {Event} */ event) => change(controlOf(event).checked),
});

/** @type {(words: string, take: (files: File[]) => void, more?: Attributes) => Content} */
export const filePicker = (words, take, more = {}) => html('label', {class: 'button'}, words, html('input', {
  type: 'file', ...more,
  onChange: (/** @type {Event} */ event) => {
    take([...controlOf(event).files ?? []]);
    controlOf(event).value = '';
  },
}));

/** @type {(words: string, control: Content, size?: string) => Content} */
export const field = (words, control, size = '') => html('label', {class: `field ${size}`}, html('span', {}, words), control);

/** @type {(...content: Content[]) => Content} */
export const row = (...content) => html('div', {class: 'row'}, ...content);

/** @type {(tone: string, ...content: Content[]) => Content} */
export const message = (tone, ...content) => html('p', {class: `message ${tone}`}, ...content);

/** @type {(...content: Content[]) => Content} */
export const note = (...content) => html('span', {class: 'note'}, ...content);

/** @type {(title: string, size: string, ...content: Content[]) => Content} */
export const panel = (title, size, ...content) => html('section', {class: size, key: title}, html('h2', {}, title), ...content);

/** @param {number} ident */
export const hex = ident => `0x${ident.toString(16).toUpperCase().padStart(4, '0')}`;

/** @param {string} octets */
export const spaced = octets => octets.replace(/..(?!$)/g, '$& ');

/** @type {(count: number, thing: string) => string} */
export const counted = (count, thing) => `${count} ${thing}${count === 1 ? '' : 's'}`;
