// @ts-check
// Asks the editor's servlet.

/** A refusal, in the server's words. */
export class Refused extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Kura's console hands its XSRF token to the frame; any other host tells it when asked. */
let token = frameElement?.getAttribute('data-token') ?? '';

/** @param {string} given */
export function useToken(given) {
  token ||= given;
}

/** @typedef {Record<string, string> | string[][]} Query */

/** @type {(route: string, query: Query, options: RequestInit) => Promise<any>} */
async function ask(route, query, options) {
  const response = await fetch(`${route}?${new URLSearchParams(query)}`, options).catch(() => {
    throw new Refused('The gateway does not answer', 0);
  });
  const answer = await response.json().catch(() => undefined);
  if (!response.ok || answer === undefined) {
    const otherwise = response.status === 401 ? 'the session has ended: log in again' : `the server has failed (${response.status})`;
    throw new Refused(answer?.error ?? otherwise, response.status);
  }
  return answer;
}

/** @type {(route: string, query?: Query, millis?: number) => Promise<any>} */
export const get = (route, query = {}, millis = 30_000) => ask(route, query, {signal: AbortSignal.timeout(millis)});

/**
 * @param {string} route
 * @param {unknown} body a file, or what is to become JSON. A request without one outlives the page
 * @param {Query} query
 */
export const post = (route, body, query = {}) => ask(route, query, {
  method: 'POST',
  headers: {'X-XSRF-Token': token, 'Content-Type': body instanceof Blob ? 'application/octet-stream' : 'application/json'},
  body: body instanceof Blob ? body : JSON.stringify(body),
  keepalive: body === undefined,
});
