export { colombiaAccount } from './account.workflow.ts';
export { colombiaClaim } from './claim.workflow.ts';
export * from './service/index.ts';
export { colombiaDeviation } from './deviation.workflow.ts';
export { colombiaUnregisteredEnergy } from './unregistered.workflow.ts';
