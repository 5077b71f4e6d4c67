export { buenosAiresAccount } from './account/account.workflow.ts';
