import type { FromPage } from '../preview/messages.js';

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();

export const tell = (message: FromPage): void => host.postMessage(message);
