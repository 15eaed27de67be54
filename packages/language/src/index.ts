export { type Completion, complete } from './features/complete.js';
export { diagnose } from './features/diagnose.js';
export { type FileEdits, groupAt, type QuickFix, quickFixes, type RenameResult, renameGroup } from './features/edit.js';
export { type Hover, hover } from './features/hover.js';
export { findDefinitions, findReferences, type OutlineItem, outline, type Reference } from './features/navigate.js';
export { Project, type ProjectFiles } from './project.js';
export type { FileSpan, Place, Span, TextEdit, TextFile } from './text.js';
