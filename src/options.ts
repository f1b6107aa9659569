// Checks of the library's options. Plain JavaScript has no compiler to do that, and an option that is ignored today
// would change a program's results on the day it gets a meaning.
import { InputError } from './errors.ts';
import { quote } from './text.ts';

/** What an option may be: one of some values, or anything that passes a test. */
type Allowed = readonly unknown[] | ((value: unknown) => boolean);

/** Refuses unknown options and wrong values. Any option may be undefined. */
export function checkOptions<Options extends object>(options: Options, known: Record<keyof Options, Allowed>): void {
  const names = Object.keys(known).join(', ');
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`the options must be an object, with any of: ${names}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(known, name)) throw new InputError(`there is no option ${quote(name)}. Use any of: ${names}.`);
    const allowed = known[name as keyof Options];
    if (typeof allowed === 'function' ? allowed(value) : allowed.includes(value)) continue;
    const remedy = typeof allowed === 'function' ? 'See its type.' : `Use one of: ${allowed.join(', ')}.`;
    throw new InputError(`the option ${name} cannot be ${quote(String(value))}. ${remedy}`);
  }
}

export function isFunction(value: unknown): boolean {
  return typeof value === 'function';
}
