import { window, workspace } from 'vscode';

const EXAMPLE = `// Put the cursor on an underline to fix it, or to preview it.

const seats = [{ taken: false }, { taken: true }, { taken: false }];

// The long way round to the indices of the free seats.
const free = seats
  .map((seat, index) => ({ seat, index }))
  .filter(({ seat }) => !seat.taken)
  .map(({ index }) => index);

// A bug: seat 0 is free, and is lost.
const open = seats.map((seat, index) => (seat.taken ? null : index)).filter(Boolean);

console.log(free, open);
`;

/** The walkthrough's code to try things on. It is untitled, so that nothing is written to the user's project. */
export async function openExample(): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language: 'javascript', content: EXAMPLE }));
}
