export type { Entry as ListEntry, ListForm } from './list-form.js';
export { type ListOptions, type ListReading, readList } from './read-list.js';
