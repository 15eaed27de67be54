export { counted } from '@loadstone/model/internal';
export type { Curating } from './curating.js';
export type { Draft, Edit, Fix, Plan } from './edit.js';
export * from './protocol.js';
export { rememberLast } from './remember-last.js';
export type {
  Analysis,
  GraphView,
  GroupView,
  LinkView,
  OrderRow,
  PairView,
  PluginView,
  ProblemView,
  Reason,
} from './views.js';
export { createWorkbench, type Ground, type Workbench } from './workbench.js';
