export { isMainMaster } from '@loadstone/lists/internal';
