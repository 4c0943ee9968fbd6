export { attachCompletion, attachWordCompletion, type Completion } from './gtk4/attach.js';
export { pickObject, type PickOptions } from './gtk4/picker.js';
export * from './binding/host/public.js';
