// What is known of a supply's contracted capacity, and how each event changes it.
import type { CapacityEvent } from '../../../shared/buenos-aires/capacity/events.ts';
import { capacityRules, CAPACITY_CLAUSE, EXCESS_CLAUSE } from '../../../shared/buenos-aires/capacity/rules.ts';
import type { capacityWords } from '../../../shared/buenos-aires/capacity/words.ts';
import { DEMAND_BANDS, type CapacityCategory, type DemandBand } from '../../../shared/buenos-aires/categories.ts';
import type { ByDemandBand } from '../../../shared/buenos-aires/schemas.ts';
import { billRules } from '../../../shared/buenos-aires/tariff-rules.ts';
import { decimal } from '../../../shared/decimal.ts';
import {
  addDays,
  addMonths,
  monthOf,
  monthsBetween,
  shiftMonth,
  type LocalDate,
  type Month,
} from '../../../shared/time.ts';
import type { CaseFile } from '../../kit/case-file.ts';
import { reject } from '../../kit/reject.ts';
import type { Plot, Story } from '../../kit/story.ts';
import { withPeriod, type ReportedPeriod } from '../periods.ts';

export interface Contract {
  category: CapacityCategory;
  /** The capacity last agreed, which may have yet to come into force. */
  kw: ByDemandBand;
  beganOn: LocalDate;
  /** The first day after the twelve months that the customer cannot leave. */
  freeOn: LocalDate;
  renewsOn: LocalDate;
  disconnectedOn?: LocalDate;
}

export type Request =
  | { kind: 'increase'; kw: ByDemandBand; on: LocalDate; isGranted?: boolean; availableOn?: LocalDate }
  | { kind: 'reduction'; kw: ByDemandBand; on: LocalDate }
  | { kind: 'end'; on: LocalDate; endsOn?: LocalDate }
  | { kind: 'reconnection'; on: LocalDate; isPaid?: boolean };

export interface Capacity extends Plot<keyof typeof capacityWords.stages> {
  contract?: Contract;
  /** A later request takes the place of an earlier one. */
  request?: Request;
  /** Each capacity by the day from which it is billed. */
  history: { from: LocalDate; kw: ByDemandBand }[];
  /** `to` is not included. */
  trials: { from: LocalDate; to: LocalDate; isFixed?: boolean; isOver?: boolean }[];
  demands: (ReportedPeriod & { kw: ByDemandBand })[];
  excesses: Record<DemandBand, Month[]>;
}

export type CapacityFile = CaseFile<typeof capacityWords, Capacity>;
export type CapacityStory = Story<typeof capacityWords, Capacity>;

const clause = CAPACITY_CLAUSE;

export const blankCapacity = (): Capacity => ({
  stage: 'new',
  history: [],
  trials: [],
  demands: [],
  excesses: { peak: [], offPeak: [] },
});

export const figures = ({ peak, offPeak }: ByDemandBand): { peakKw: string; offPeakKw: string } => ({
  peakKw: peak,
  offPeakKw: offPeak,
});

const isSame = (a: ByDemandBand, b: ByDemandBand): boolean =>
  DEMAND_BANDS.every((band) => decimal(a[band]).eq(b[band]));

/** The first billing period that starts on or after a day. Until a period is on record, they are calendar months. */
export function periodStart({ state }: CapacityFile, day: LocalDate): LocalDate {
  const anchor = state.demands.at(-1)?.to ?? `${monthOf(day)}-01`;
  const months = monthsBetween(monthOf(anchor), monthOf(day));
  return addMonths(anchor, addMonths(anchor, months) < day ? months + 1 : months);
}

export function termFrom(file: CapacityFile, day: LocalDate): Pick<Contract, 'freeOn' | 'renewsOn'> {
  // A stored term of no length would renew itself for ever in one instant.
  const end = addMonths(day, Math.max(1, file.rule(capacityRules.termMonths, day)));
  return { freeOn: end, renewsOn: end };
}

export function restartTerm(file: CapacityFile, contract: Contract, day: LocalDate): void {
  const { freeOn, renewsOn } = termFrom(file, day);
  contract.freeOn = freeOn;
  contract.renewsOn = renewsOn;
}

/** Tells billing and the customer, since the commitment must be in writing. */
export function putInForce(file: CapacityFile, contract: Contract, kw: ByDemandBand, from: LocalDate): void {
  const { state, orders } = file;
  contract.kw = kw;
  state.history = [...state.history.filter((earlier) => earlier.from < from), { from, kw }];
  const trial = state.trials.find(({ to }) => from < to);
  const terms = { from, ...figures(kw), lastDay: addDays(contract.renewsOn, -1) };
  orders.issue('capacity-terms', clause, {
    ...terms,
    category: contract.category,
    contractedKw: kw,
    trialTo: trial?.to,
  });
  orders.issue('notice', clause, { notice: 'capacity-terms', ...terms });
  recordExcesses(file);
}

export function recordCapacity(file: CapacityFile, event: CapacityEvent): void {
  const { state } = file;
  const on = file.dateOf(event.time);
  if (event.type === 'ar.capacity.agreed') return begin(file, event.data, on);
  const contract = state.contract ?? reject('No consta una capacidad convenida', 'No agreed capacity is on record');
  const { request } = state;

  switch (event.type) {
    case 'ar.capacity.demand-recorded': {
      const { from, to, registeredKw: kw } = event.data;
      const demand = { from, to, kw, reportedAt: event.time };
      state.demands = withPeriod(state.demands, demand);
      if (state.demands.includes(demand))
        file.step('demand.recorded', EXCESS_CLAUSE, { month: monthOf(from), ...figures(kw) });
      return recordExcesses(file);
    }
    case 'ar.capacity.request-withdrawn':
      if (!request) reject('No hay un pedido pendiente', 'No request is pending');
      if (request.kind === 'end' && request.endsOn) putInForce(file, contract, contract.kw, request.endsOn);
      state.request = undefined;
      return file.step('request.withdrawn', clause);
    case 'ar.capacity.reconnection-requested':
      if (!contract.disconnectedOn || event.data.on < contract.disconnectedOn)
        reject('El servicio no está de baja en esa fecha', 'The service is not off on that date');
      if (request?.kind === 'reconnection' && request.on === event.data.on) return;
      state.request = { kind: 'reconnection', on: event.data.on };
      return file.step('reconnection.requested', clause, event.data);
    case 'ar.capacity.reconnection-paid': {
      const charge = file.orders.find('charge');
      if (request?.kind !== 'reconnection' || !(charge ?? request.isPaid))
        reject('No hay un cargo por reconexión', 'There is no charge for reconnection');
      request.isPaid = true;
      return file.orders.close(charge, 'executed', event.time);
    }
    case 'ar.capacity.trial-granted':
    case 'ar.capacity.fixed':
    case 'ar.capacity.change-requested':
    case 'ar.capacity.made-available':
    case 'ar.capacity.given-up':
    case 'ar.capacity.disconnected':
      if (event.type === 'ar.capacity.disconnected' && contract.disconnectedOn === on) return;
      if (contract.disconnectedOn) reject('El servicio está de baja', 'The service has ended');
      if (on < contract.beganOn) reject('Es anterior al convenio vigente', 'It is earlier than the present agreement');
      return recordInService(file, contract, event, on);
  }
}

type InService = 'trial-granted' | 'fixed' | 'change-requested' | 'made-available' | 'given-up' | 'disconnected';

function recordInService(
  file: CapacityFile,
  contract: Contract,
  event: Extract<CapacityEvent, { type: `ar.capacity.${InService}` }>,
  on: LocalDate,
): void {
  const { state } = file;
  const { request } = state;
  const trial = state.trials.at(-1);

  switch (event.type) {
    case 'ar.capacity.trial-granted': {
      const from = periodStart(file, on);
      if (trial?.from === from && trial.to === addMonths(from, event.data.trialMonths)) return;
      if (trial && on < trial.to) reject('Ya corre un plazo de prueba', 'A trial is already running');
      beginTrial(file, from, event.data.trialMonths);
      restartTerm(file, contract, from);
      return putInForce(file, contract, contract.kw, from);
    }
    case 'ar.capacity.fixed':
      if (trial?.isFixed && isSame(contract.kw, event.data.capacityKw)) return;
      if (!trial || trial.isFixed) reject('No hay una prueba por cerrar', 'There is no trial to close');
      trial.isFixed = true;
      file.deadlines.meet('fix-capacity', event.time);
      file.tasks.drop('unfixed-capacity');
      return putInForce(file, contract, event.data.capacityKw, on <= trial.to ? trial.to : periodStart(file, on));
    case 'ar.capacity.change-requested': {
      const kw = event.data.capacityKw;
      if (request && 'kw' in request && isSame(request.kw, kw)) return;
      if (isSame(contract.kw, kw)) reject('Es la capacidad ya convenida', 'That is the capacity already agreed');
      const change = DEMAND_BANDS.map((band) => decimal(kw[band]).comparedTo(contract.kw[band]));
      if (change.includes(1) && change.includes(-1) && on < contract.freeOn) {
        reject(
          `Ningún tramo puede reducirse antes del ${contract.freeOn}: pida solo el aumento`,
          `No band may be lowered before ${contract.freeOn}: ask for the increase alone`,
        );
      }
      if (request?.kind === 'end' && request.endsOn) putInForce(file, contract, contract.kw, request.endsOn);
      state.request = { kind: change.includes(1) ? 'increase' : 'reduction', kw, on };
      return file.step('capacity.requested', clause, figures(kw));
    }
    case 'ar.capacity.made-available':
      if (request?.kind !== 'increase') reject('No hay un aumento pendiente', 'No increase is pending');
      request.availableOn ??= on;
      return;
    case 'ar.capacity.given-up':
      if (request?.kind === 'end') return;
      state.request = { kind: 'end', on };
      return file.step('capacity.given-up', clause);
    case 'ar.capacity.disconnected':
      contract.disconnectedOn = on;
      state.request = undefined;
      state.stage = 'disconnected';
      file.deadlines.drop('fix-capacity');
      file.tasks.drop('unfixed-capacity');
      file.step('capacity.disconnected', clause);
      if (on < contract.freeOn)
        file.tasks.raise('early-end', { clause, data: { lastDay: addDays(contract.freeOn, -1) } });
  }
}

function begin(
  file: CapacityFile,
  { category, capacityKw: kw, trialMonths }: Extract<CapacityEvent, { type: 'ar.capacity.agreed' }>['data'],
  on: LocalDate,
): void {
  const { state } = file;
  const earlier = state.contract;
  if (earlier?.beganOn === on && isSame(earlier.kw, kw)) return;
  if (earlier && !(earlier.disconnectedOn && earlier.disconnectedOn <= on))
    reject('Ya rige una capacidad convenida', 'An agreed capacity is already in force');
  if (trialMonths) beginTrial(file, on, trialMonths);
  state.contract = { category, kw, beganOn: on, ...termFrom(file, on) };
  state.request = undefined;
  state.stage = trialMonths ? 'trial' : 'contracted';
  putInForce(file, state.contract, kw, on);
}

function beginTrial(file: CapacityFile, from: LocalDate, months: number): void {
  const most = file.rule(capacityRules.trialMonths, from);
  if (months > most) reject(`La prueba dura hasta ${most} meses`, `A trial lasts at most ${most} months`);
  const to = addMonths(from, months);
  const lastDay = addDays(to, -1);
  file.state.trials.push({ from, to });
  file.state.stage = 'trial';
  file.step('trial.began', clause, { from, lastDay });
  file.deadlines.set('fix-capacity', { owedBy: 'customer', clause }, { dueOn: lastDay });
}

/** Worked out afresh each time, since a demand may be corrected. */
function recordExcesses(file: CapacityFile): void {
  const { state } = file;
  const last = state.demands.at(-1);
  if (!last) return;
  const tooOld = shiftMonth(monthOf(last.from), -file.rule(billRules.excessWindowMonths));
  state.demands = state.demands.filter(({ from }) => monthOf(from) > tooOld);
  const monthsOver = (band: DemandBand): Month[] => {
    const over = state.demands.filter(({ from, to, kw }) => {
      const agreed = state.history.findLast((one) => one.from < to);
      return (
        agreed &&
        decimal(kw[band]).gt(agreed.kw[band]) &&
        !state.trials.some((trial) => trial.from < to && from < trial.to)
      );
    });
    return [...new Set(over.map(({ from }) => monthOf(from)))];
  };
  const excesses = { peak: monthsOver('peak'), offPeak: monthsOver('offPeak') };
  if (DEMAND_BANDS.every((band) => excesses[band].join() === state.excesses[band].join())) return;
  state.excesses = excesses;
  file.orders.issue('excess-record', EXCESS_CLAUSE, { earlierExcesses: excesses });
}
