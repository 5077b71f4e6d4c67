export { colombiaArea } from './area.workflow.ts';
