export { buenosAiresAccount } from './account/account.workflow.ts';
export { buenosAiresBillingRun } from './billing-run.workflow.ts';
export { buenosAiresCapacity } from './capacity/capacity.workflow.ts';
export { buenosAiresReserve } from './reserve.workflow.ts';
export { buenosAiresRevision } from './revision.workflow.ts';
export { buenosAiresSeasonal } from './seasonal.workflow.ts';
