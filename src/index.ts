export { attachCompletion, attachWordCompletion, type Completion } from './gtk3/attach.js';
export { pickObject, type PickOptions } from './gtk3/picker.js';
export { Column } from './gtk3/rows.js';
export * from './binding/host/public.js';
