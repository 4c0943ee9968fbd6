// What jasmine-core expects of its host, and GJS 1.74 lacks.
Object.assign(globalThis, {
  global: globalThis,
  addEventListener: () => undefined,
  removeEventListener: () => undefined,
  queueMicrotask: (task) => Promise.resolve().then(task),
});
