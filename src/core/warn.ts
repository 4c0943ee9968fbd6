/** Tells a host's developer of a mistake that the library can go on after. */
export function warn(message: string): void {
  console.warn('object-entry: %s', message);
}

/** Makes a function that warns only the first time, for a source that is asked again and again. */
export function warnOnce(): typeof warn {
  let hasWarned = false;
  return (message) => {
    if (!hasWarned) warn(message);
    hasWarned = true;
  };
}
