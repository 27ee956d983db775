const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/**
 * Runs `cleanUp` if a signal ends the process before the returned function is called.
 * Keep that span short and asynchronous: while it lasts, Ctrl-C cannot interrupt a computation.
 */
export function cleanUpOnSignal(cleanUp: () => void): () => void {
  function onSignal(signal: NodeJS.Signals): void {
    cleanUp();
    stopWatching();
    // Dying of the signal, rather than exiting, lets a calling script stop too.
    process.kill(process.pid, signal);
  }
  function stopWatching(): void {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return stopWatching;
}
