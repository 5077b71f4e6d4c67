// Schedules are events that no workflow needs. Nothing is overwritten, and each version keeps who sent it and why.
import { date, prose } from '../fields.ts';
import { eventType, type EventTypes } from '../process.ts';
import { CATEGORIES } from './categories.ts';
import { schedule } from './schemas.ts';

export const SCHEDULE_LOADED = 'ar.schedule.loaded';
export const SCHEDULE_WITHDRAWN = 'ar.schedule.withdrawn';

export const scheduleEvents = {
  [SCHEDULE_LOADED]: {
    from: 'field',
    title: ['Cargar el cuadro tarifario de una categoría', "Load a category's schedule"],
    subjects: CATEGORIES,
    data: schedule.safeExtend({ reason: prose.optional() }),
  },
  [SCHEDULE_WITHDRAWN]: {
    ...eventType('field', ['Retirar un cuadro cargado por error', 'Withdraw a schedule loaded by mistake'], {
      validFrom: date,
    }),
    subjects: CATEGORIES,
  },
} satisfies EventTypes;
