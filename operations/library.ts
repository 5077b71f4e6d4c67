// What `import … from 'plazos'` gives. Nothing here loads Temporal or Postgres.
export { calculate, calculations } from '../activities/calculations.ts';
export type { CalculationName, InputOf, ResultOf } from '../activities/calculations.ts';
export type { AccountSummary } from '../shared/accounts/summary.ts';
export type { Calculated, Working } from '../shared/cases.ts';
export { eventTypes } from '../shared/catalogue.ts';
export type { EventName, PlazosEvent } from '../shared/event-inputs.ts';
export { Refusal, type Problem } from '../shared/refusal.ts';
export type { Overrides } from '../shared/rules.ts';
export type {
  CaseFileView,
  CaseView,
  CycleView,
  DeadlineView,
  FeedView,
  IntakeView,
  OrderMessage,
  OrderView,
  Page,
  PreviewView,
  StepView,
  TaskView,
} from '../shared/views.ts';
export { PlazosClient, type Filter } from './client.ts';
