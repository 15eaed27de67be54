export { type Connection, connectManager, disconnectManager, STAND_IN_MARK } from './connect-manager.js';
export { MANAGER_NAMES, type Manager } from './managers.js';
