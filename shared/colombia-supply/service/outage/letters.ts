import type { Letters, Pen } from '../../../letters.ts';
import { letter } from '../letters.ts';

const moment = (time: string, pen: Pen): string => `${pen.date(time)} a las ${time.slice(11, 16)}`;
const outageNotice = letter<{ startsAt: string; endsAt: string }>(
  'Interrupción programada del servicio',
  ({ startsAt, endsAt }, pen) => [
    `El servicio se interrumpirá desde el ${moment(startsAt, pen)} hasta el ${moment(endsAt, pen)} (cláusula 7.15).`,
  ],
);

export const outageLetters: Letters = { 'notice:public-notice': outageNotice, 'notice:industry-notice': outageNotice };
