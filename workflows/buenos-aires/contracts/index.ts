export { buenosAiresCapacity } from './capacity.workflow.ts';
export { buenosAiresReserve } from './reserve.workflow.ts';
export { buenosAiresRevision } from './revision.workflow.ts';
export { buenosAiresSeasonal } from './seasonal.workflow.ts';
