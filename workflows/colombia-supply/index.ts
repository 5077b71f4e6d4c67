export { colombiaAccount } from './account/account.workflow.ts';
export { colombiaClaim } from './claim/claim.workflow.ts';
export * from './service/index.ts';
export { colombiaDeviation } from './deviation.workflow.ts';
export { colombiaUnregisteredEnergy } from './unregistered/unregistered.workflow.ts';
