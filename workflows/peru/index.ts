export { peruRecovery } from './recovery.workflow.ts';
export { peruAverageBilling } from './average.workflow.ts';
export { peruClaim } from './claim.workflow.ts';
export { peruRefund } from './refund.workflow.ts';
