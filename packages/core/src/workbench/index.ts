export { counted } from '@loadstone/model';
export type { Draft, Edit, Fix, Plan } from './edit.js';
export {
  KEY_HEADER,
  type ServedFile,
  type ServedSetup,
  type Session,
  type SetupOffer,
  type SetupRequest,
  type UiCalls,
  type Verdict,
} from './protocol.js';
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
