// Fields that the events about a supply contract share.
import { z } from 'zod';
import { date } from '../fields.ts';

export const months = z.int().min(1).max(120);
export const period = { from: date, to: date.describe('Not included') };
export const isInOrder = ({ from, to }: { from: string; to: string }): boolean => from < to;
