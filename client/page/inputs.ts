import type { Input } from '../../shared/preview.js';
import { button, element } from './element.js';
import { tell } from './host.js';

const TYPING_PAUSE_MS = 250;
const MAX_ROWS = 8;
const ORIGINS = { file: 'from the file', sample: 'sample', given: 'given', missing: 'needs a value' };

export type Field = Omit<Input, 'origin'> & { readonly origin: keyof typeof ORIGINS };

/** One input. It outlives each preview, so that the text, the caret and the undo history stay as the user left them. */
class Editor {
  private readonly badge = element('span', '');
  private readonly note = element('span', 'note');
  private readonly field = element('textarea', '');
  private readonly value = element('pre', 'computed');
  private readonly reset: HTMLButtonElement;
  private timer: number | undefined;
  readonly root: HTMLElement;

  constructor(private readonly name: string) {
    this.reset = button(`reset ${name}`, 'link', 'Reset', () => {
      this.field.value = '';
      this.field.focus();
      this.give();
    });
    Object.assign(this.field, { ariaLabel: name, spellcheck: false, placeholder: 'an expression, such as [1, 2, 3]' });
    this.field.oninput = () => {
      this.fit();
      clearTimeout(this.timer);
      // An emptied field is on its way to a new value, until it is left so.
      if (this.field.value.trim()) this.timer = setTimeout(() => this.give(), TYPING_PAUSE_MS);
    };
    this.field.onblur = () => this.field.value.trim() || this.give();
    const heading = element('div', 'heading', element('code', 'name', name), this.badge, this.note, this.reset);
    this.root = element('div', 'input', heading, this.field, this.value);
  }

  update({ origin, note, code, text }: Field): void {
    Object.assign(this.badge, { className: `badge ${origin}`, textContent: ORIGINS[origin] });
    this.note.textContent = note ?? '';
    this.reset.hidden = origin !== 'given';
    const isBeingEdited = document.activeElement === this.field && this.field.value !== '';
    if (!isBeingEdited) this.field.value = code ?? text;
    // The value is repeated only where the code does not plainly show it.
    this.value.textContent = text;
    this.value.hidden = origin !== 'given' || !/\w\(/.test(this.field.value) || text === '' || text === code;
    this.fit();
  }

  private give(): void {
    clearTimeout(this.timer);
    tell({ kind: 'give', name: this.name, code: this.field.value.trim() || undefined });
  }

  private fit(): void {
    this.field.rows = Math.min(MAX_ROWS, this.field.value.split('\n').length);
  }
}

export class Inputs {
  readonly root = element('div', '');
  private readonly editors = new Map<string, Editor>();

  /** `keepsOthers` is for code that does not parse, which says nothing about its inputs. */
  update(fields: readonly Field[], keepsOthers: boolean): void {
    for (const [name, { root }] of this.editors) {
      if (keepsOthers || fields.some((field) => field.name === name)) continue;
      root.remove();
      this.editors.delete(name);
    }
    for (const field of fields) {
      const editor = this.editors.get(field.name) ?? new Editor(field.name);
      if (!this.editors.has(field.name)) this.root.append(editor.root);
      this.editors.set(field.name, editor);
      editor.update(field);
    }
  }
}
