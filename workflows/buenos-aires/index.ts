export { buenosAiresAccount } from './account/account.workflow.ts';
export * from './contracts/index.ts';
