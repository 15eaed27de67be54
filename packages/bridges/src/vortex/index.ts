export { serveVortex, type VortexOptions } from './serve-vortex.js';
