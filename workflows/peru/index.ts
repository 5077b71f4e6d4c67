export { peruRecovery } from './recovery/recovery.workflow.ts';
export { peruAverageBilling } from './average/average.workflow.ts';
export { peruClaim } from './claim/claim.workflow.ts';
export { peruRefund } from './refund/refund.workflow.ts';
