// @ts-check
// Builds the page with Preact. A string is only ever text, never markup.
import {Fragment, h, render} from './preact.js';

/** @typedef {import('preact').ComponentChildren} Content */

/** @type {(tag: string, attributes: Record<string, unknown>, ...children: Content[]) => Content} */
export const html = (tag, attributes, ...children) => h(tag, attributes, ...children);

export const svg = html;

/**
 * Without rows there is no table.
 * @param {Record<string, string>} columns map a heading to the class of its cells
 * @param {Content[][]} rows
 */
export function table(columns, rows) {
  const classes = Object.values(columns);
  /** @type {(tag: string, cells: Content[]) => Content} */
  const row = (tag, cells) => html('tr', {}, cells.map((cell, i) => html(tag, {class: classes[i]}, cell)));
  const head = html('thead', {}, row('th', Object.keys(columns)));
  return rows.length ? [html('table', {}, head, html('tbody', {}, rows.map(cells => row('td', cells))))] : [];
}

/** @type {(parent: Element, wanted: Content) => void} */
export const update = (parent, wanted) => render(h(Fragment, null, wanted), parent);
