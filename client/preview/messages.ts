/** What the panel and its page say to each other. */
import type { Preview } from '../../shared/preview.js';

export type Remedy = 'run' | 'trust';

export type ToPage =
  /** `subject` changes when other code is previewed, and the page then starts afresh. */
  | { readonly kind: 'preview'; readonly subject: number; readonly where: string; readonly preview: Preview }
  | { readonly kind: 'busy'; readonly message: string }
  /** There is no current preview, for this reason. The page has a button for the remedy. */
  | { readonly kind: 'notice'; readonly message: string; readonly remedy?: Remedy };

export type FromPage =
  /** Without code, the input goes back to the file's value or its sample. */
  | { readonly kind: 'give'; readonly name: string; readonly code?: string }
  | { readonly kind: 'ready' | 'apply' | 'copy' | 'stop' | 'reveal' | Remedy };
