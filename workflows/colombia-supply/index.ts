export { colombiaAccount } from './account.workflow.ts';
