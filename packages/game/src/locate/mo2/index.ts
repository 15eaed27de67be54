export { findMo2InstanceOf, findMo2Instances } from './find-instances.js';
export { type Mo2Instance, readMo2Instance } from './instance.js';
