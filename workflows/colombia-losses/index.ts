export { colombiaLossPlan } from './plan.workflow.ts';
