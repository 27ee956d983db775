/** Runs the synchronous `call` with one property replaced, and puts it back however the call ends. */
export function withReplaced<Owner, Key extends keyof Owner, Result>(
  owner: Owner,
  key: Key,
  replacement: Owner[Key],
  call: () => Result,
): Result {
  const original = owner[key];
  owner[key] = replacement;
  try {
    return call();
  } finally {
    owner[key] = original;
  }
}
