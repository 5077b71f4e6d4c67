export { peruRecovery } from './recovery.workflow.ts';
