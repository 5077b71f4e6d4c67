import { jaru, rr } from '../../../shared/peru/clauses.ts';
import { withLater } from '../../../shared/peru/figures.ts';
import type { RefundEvent } from '../../../shared/peru/refund/events.ts';
import type { refundWords } from '../../../shared/peru/refund/words.ts';
import { earliest, type Instant, type LocalDate } from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { Plot, Story } from '../../kit/story.ts';

type DataOf<Type extends RefundEvent['type']> = Extract<RefundEvent, { type: Type }>['data'];
export type Figures = Omit<DataOf<'pe.refund.figures-reported'>, 'refundId' | 'clear'>;
export type Detection = Pick<DataOf<'pe.refund.detected'>, 'refundId' | 'cause' | 'claimId'> & { on: LocalDate };

export interface Refund extends Plot<keyof typeof refundWords.stages> {
  detection?: Detection;
  figures: Figures;
  /** What the timeline last gave as taken from what is loaded. */
  shownFound?: string;
  announcedAt?: Instant;
  correctedAt?: Instant;
  noticeAt?: Instant;
  choiceEndsAt?: Instant;
  choice?: { method: 'cash' | 'credit'; at: Instant };
  paidAt?: Instant;
}

export type RefundFile = CaseFile<typeof refundWords, Refund>;
export type RefundStory = Story<typeof refundWords, Refund>;

export const blankRefund = (): Refund => ({ stage: 'new', figures: {} });

export const REFUND = rr('8.2.1');

export function recordRefund(file: RefundFile, event: RefundEvent): void {
  const refund = file.state;
  const at = event.time;
  if (event.type === 'pe.refund.detected') {
    const { refundId, cause, claimId, ...figures } = event.data;
    const on = file.dateOf(at);
    if (refund.detection?.cause === cause && refund.detection.on === on) return;
    if (refund.detection) reject('El reintegro ya estaba abierto', 'The refund was already open');
    refund.detection = { refundId, cause, claimId, on };
    refund.figures = figures;
    return file.step('refund.detected', rr('5'), {
      refundId,
      cause,
      claimId,
      months: figures.months?.map(({ month }) => month),
    });
  }
  if (!refund.detection) reject('El reintegro no está abierto', 'The refund is not open');

  switch (event.type) {
    case 'pe.refund.figures-reported': {
      const { refundId, ...sent } = event.data;
      const figures = withLater<Figures>(refund.figures, sent);
      if (isTold(refund) && basisOf(figures) !== basisOf(refund.figures)) {
        reject(
          'El monto ya se notificó con otras cifras',
          'The customer was already told an amount from other figures',
        );
      }
      refund.figures = figures;
      return file.step('refund.figures-reported', REFUND, { refundId });
    }
    case 'pe.refund.replacement-announced':
      refund.announcedAt = earliest(at, refund.announcedAt ?? at);
      return file.step('meter.replacement-announced', jaru('I subcapítulo II'));
    case 'pe.refund.defect-corrected':
      if (refund.correctedAt) return;
      refund.correctedAt = at;
      return file.step('defect.corrected', rr('9.1.2'));
    case 'pe.refund.notice-delivered':
      if (!hasFigures(refund) && refund.stage !== 'notifying')
        reject('Aún no hay un monto que notificar', 'There is no amount to give notice of yet');
      if (refund.noticeAt) return;
      refund.noticeAt = at;
      return file.step('notice.delivered', rr('7.3'));
    case 'pe.refund.chosen': {
      const { method } = event.data;
      if (refund.choice?.method === method) return;
      if (refund.choice) reject('El usuario ya había elegido', 'The customer had already chosen');
      if (at >= (refund.choiceEndsAt ?? Infinity))
        reject('El plazo para elegir había vencido', 'The time to choose was over');
      refund.choice = { method, at };
      return file.step('refund.chosen', REFUND, { method });
    }
    case 'pe.refund.paid':
      if (refund.paidAt) return;
      if (!refund.noticeAt && !refund.choice)
        reject('El reintegro no se ha notificado', 'No notice of the refund has been given');
      refund.paidAt = at;
      return file.step('refund.paid', REFUND);
  }
}

/** A customer who chooses has had the notice, whenever its delivery is reported. */
export const isTold = ({ noticeAt, choice, stage }: Refund): boolean =>
  Boolean(noticeAt ?? choice) && !['correcting', 'observing', 'calculating'].includes(stage);

export const isSeasonal = ({ figures }: Refund): boolean => Boolean(figures.highSeasonMonths ?? figures.seasonal);

export const isExcessKnown = ({ figures }: Refund): boolean =>
  figures.months?.every(({ kwh, amount }) => kwh ?? amount) ?? false;

const hasFigures = (refund: Refund): boolean =>
  isExcessKnown(refund) || Boolean(refund.figures.months && refund.figures.history);

const basisOf = ({ months, history, soundFrom, noEarlierRecords, highSeasonMonths }: Figures): string =>
  JSON.stringify([months, history, soundFrom, noEarlierRecords, highSeasonMonths]);
