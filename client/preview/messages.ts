/** What the panel and its page say to each other. */
import type { Preview } from '../../shared/preview.js';

export type ToPage =
  /** `subject` changes when other code is previewed, and the page then starts afresh. */
  | { readonly kind: 'preview'; readonly subject: number; readonly where: string; readonly preview: Preview }
  | { readonly kind: 'busy'; readonly message: string }
  /** There is no current preview, for this reason. Unless that is final, the page offers to run it again. */
  | { readonly kind: 'notice'; readonly message: string; readonly isFinal?: boolean };

export type FromPage =
  /** Without code, the input goes back to the file's value or its sample. */
  | { readonly kind: 'give'; readonly name: string; readonly code?: string }
  | { readonly kind: 'ready' | 'apply' | 'copy' | 'stop' | 'run' | 'reveal' };
