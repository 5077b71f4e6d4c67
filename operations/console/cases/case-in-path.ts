import type { Context } from 'hono';
import { parse } from '../../../shared/fields.ts';
import { recordId } from '../../../shared/requests.ts';
import { readCase, type CaseRecord } from '../../../store/lists.ts';
import { visit } from '../page/visit.ts';

export const idIn = (c: Context): string => parse(recordId, c.req.param('id'), 'id');

export const caseIn = (c: Context): Promise<CaseRecord> => readCase(visit().database, idIn(c));
