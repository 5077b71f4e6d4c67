export { colombiaAccount } from './account.workflow.ts';
export { colombiaClaim } from './claim.workflow.ts';
