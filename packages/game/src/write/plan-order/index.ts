export { type LoadOrderPlan, type PlannedLoadOrder, planLoadOrder } from './plan-load-order.js';
