/**
 * The parameters of a generic function that awaits its data. The data's type is `Given`, and also `Piped`, a type
 * parameter of the call that made the function. In `pipe(users, dropRightWhile((user) => user.active))`, that is how
 * the predicate learns of users. A plain `Given & Piped` would not do: the compiler reads `Given` as `any` just then.
 */
export type Awaiting<Given, Piped> = [data: Given, ...ignored: unknown[]] & [data: Piped, ...ignored: unknown[]];
