/** The command was asked for something that it cannot do. It ends with 2, and prints the message alone. */
export class UsageError extends Error {}
