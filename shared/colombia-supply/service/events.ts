import type { z } from 'zod';
import { eventType, type EventType } from '../../process.ts';
import type { Phrase } from '../../words.ts';

/** Declares a process's events. An event's title is its step's sentence without the figures. */
export function factsOf<Step extends string>(steps: Record<Step, Phrase>) {
  return <Shape extends z.ZodRawShape>(
    from: EventType['from'],
    type: Step,
    shape: Shape,
  ): EventType<z.ZodObject<Shape, z.core.$strict>> => {
    const [es, en] = steps[type];
    return eventType(from, [es.replace(/:.*/, ''), en.replace(/:.*/, '')], shape);
  };
}
