export type Child = Node | string | false | undefined;

export const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child) => child !== false && child !== undefined);

/** The only way that this page makes content. A string becomes a text node, so a value is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...present(children));
  return made;
}

/** `id` lets the focus return to the button once the page is drawn again. */
export function button(id: string, className: string, label: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element('button', className, label), { id, onclick: onClick });
}

export const section = (title: string, action: Child, ...children: Child[]): HTMLElement =>
  element('section', '', element('header', '', element('h2', '', title), action), ...children);

/** A box that can scroll must be reachable from the keyboard. */
export const scrolling = (box: HTMLElement): HTMLElement => Object.assign(box, { tabIndex: 0 });
