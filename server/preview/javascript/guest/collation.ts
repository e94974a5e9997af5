/** Printable ASCII without its capitals, in the order of Unicode's default collation, which English follows. */
const ORDER = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';

/** What `localeCompare` gives for two printable ASCII strings, and nothing for any others. */
export function collate(a: string, b: string): number | undefined {
  if (/[^ -~]/.test(a + b)) return undefined;
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return Math.sign(ORDER.indexOf(left.charAt(i)) - ORDER.indexOf(right.charAt(i)));
  }
  if (left !== right) return Math.sign(left.length - right.length);
  // Only case tells them apart, and lower case comes first.
  return a === b ? 0 : a > b ? -1 : 1;
}
