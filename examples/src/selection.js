// The first row is selected too, and never shows up in the result.
export const selectedRows = (rows) => rows.map((row, i) => (row.selected ? i : null)).filter(Boolean);

console.log(selectedRows([{ selected: true }, { selected: false }, { selected: true }]));
