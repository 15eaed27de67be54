export * from './ui/index.js';
