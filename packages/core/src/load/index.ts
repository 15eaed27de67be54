export type { ListForm } from '@loadstone/lists';
export { describeGuess, type Guess } from './guess.js';
export { keepOrderingOnly, type Layer, loadLayer, loadPrelude } from './load-layer.js';
export { combineLayers, type Layers, loadMetadata, type Metadata } from './load-metadata.js';
export { type Answer, answerFrom, type LoadOrder } from './load-order.js';
export { type LoadOrderReading, type ReadLoadOrderOptions, readLoadOrder } from './read-load-order.js';
export type { Snapshot } from './read-snapshot.js';
