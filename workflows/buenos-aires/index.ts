export { buenosAiresAccount } from './account/account.workflow.ts';
export * from './contracts/index.ts';
export { buenosAiresBillingRun } from './billing-run.workflow.ts';
