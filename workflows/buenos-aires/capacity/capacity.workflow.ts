import type { CapacityEvent } from '../../../shared/buenos-aires/capacity/events.ts';
import { CAPACITY_CLAUSE } from '../../../shared/buenos-aires/capacity/rules.ts';
import { capacityWords } from '../../../shared/buenos-aires/capacity/words.ts';
import { billRules } from '../../../shared/buenos-aires/tariff-rules.ts';
import { addDays, addMonths, latest } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Story } from '../../kit/story.ts';
import { alarmOn } from '../alarms.ts';
import { onceThereArePrices, pricesOf } from '../prices.ts';
import {
  blankCapacity,
  figures,
  periodStart,
  putInForce,
  recordCapacity,
  termFrom,
  restartTerm,
  type Capacity,
  type CapacityFile,
  type CapacityStory,
  type Contract,
  type Request,
} from './capacity.ts';

const clause = CAPACITY_CLAUSE;

const isAtRest = ({ contract, request }: Capacity): boolean => !contract || (!!contract.disconnectedOn && !request);

/** The record of excesses is worked out afresh from the demands, in whatever order they come. */
const judgesLate = ({ type }: { type: string }): boolean => type === 'ar.capacity.demand-recorded';

/** The capacity of one T2, T3 or T5 supply, for as long as it is served. */
export async function buenosAiresCapacity(host: Host): Promise<void> {
  const kind = {
    country: 'AR',
    words: capacityWords,
    blank: blankCapacity,
    resumable: true,
    isAtRest,
    judgesLate,
  } as const;
  await Story.tell(host, kind, async (file, story) => {
    file.onEvent<CapacityEvent>((event) => recordCapacity(file, event));
    await story.together(
      () => endTrials(file, story),
      () => renewTerms(file, story),
      () => answerRequests(file, story),
    );
  });
}

async function endTrials(file: CapacityFile, story: CapacityStory): Promise<void> {
  const { state } = file;
  for (;;) {
    const trial = await story.fact(() => state.trials.find(({ isOver }) => !isOver));
    const isOff = await story.until(
      () => state.contract?.disconnectedOn,
      alarmOn(trial.to, clause, ['termina la prueba', 'the trial ends']),
    );
    trial.isOver = true;
    if (isOff) continue;
    state.stage = 'contracted';
    file.step('trial.ended', clause);
    if (!trial.isFixed) file.tasks.raise('unfixed-capacity', { clause });
  }
}

async function renewTerms(file: CapacityFile, story: CapacityStory): Promise<void> {
  const { state } = file;
  for (;;) {
    const contract = await story.fact(() => (state.contract?.disconnectedOn ? undefined : state.contract));
    const { renewsOn } = contract;
    const hasChanged = (): boolean => contract.renewsOn !== renewsOn || !!contract.disconnectedOn;
    if (await story.until(hasChanged, alarmOn(renewsOn, clause, ['se renueva la capacidad', 'capacity is renewed'])))
      continue;
    contract.renewsOn = termFrom(file, renewsOn).renewsOn;
    if (state.request?.kind !== 'end')
      file.step('capacity.renewed', clause, { lastDay: addDays(contract.renewsOn, -1) });
  }
}

interface Asked<Kind extends Request['kind']> {
  contract: Contract;
  request: Extract<Request, { kind: Kind }>;
  /** It was withdrawn, replaced or overtaken. */
  hasLapsed: () => boolean;
}

async function answerRequests(file: CapacityFile, story: CapacityStory): Promise<void> {
  const { state } = file;
  for (;;) {
    const request = await story.fact(() => state.request);
    const asked = { contract: await story.fact(() => state.contract), hasLapsed: () => state.request !== request };
    if (request.kind === 'increase') await increase(file, story, { ...asked, request });
    else if (request.kind === 'reduction') await reduce(file, story, { ...asked, request });
    else if (request.kind === 'end') await giveUp(file, story, { ...asked, request });
    else await reconnect(file, story, { ...asked, request });
    if (!asked.hasLapsed()) state.request = undefined;
  }
}

/** Billed from the next period, and binding for twelve months from the day on which it is available. */
async function increase(
  file: CapacityFile,
  story: CapacityStory,
  { contract, request, hasLapsed }: Asked<'increase'>,
): Promise<void> {
  const data = figures(request.kw);
  const isSettled = (): unknown => request.availableOn ?? hasLapsed();
  if (!request.isGranted) {
    const decision = await story.askStaff(
      'capacity-increase',
      { clause, data, choices: ['grant', 'decline'] },
      isSettled,
    );
    if (decision === 'decline') return void file.orders.issue('notice', clause, { notice: 'increase-declined' });
    request.isGranted = true;
  }
  await story.askStaff('make-available', { clause, data, choices: ['done'] }, isSettled);
  if (hasLapsed()) return;
  const availableOn = request.availableOn ?? file.dateOf(file.happenedAt);
  restartTerm(file, contract, availableOn);
  putInForce(file, contract, request.kw, periodStart(file, addDays(availableOn, 1)));
}

async function reduce(
  file: CapacityFile,
  story: CapacityStory,
  { contract, request, hasLapsed }: Asked<'reduction'>,
): Promise<void> {
  const alarm = (): ReturnType<typeof alarmOn> =>
    alarmOn(contract.freeOn, clause, ['puede reducirse la capacidad', 'capacity may be lowered']);
  if (await story.until(hasLapsed, alarm)) return;
  putInForce(file, contract, request.kw, periodStart(file, latest(contract.freeOn, addDays(request.on, 1))));
}

/** A person ends the service: no supply goes off on a timer. */
async function giveUp(
  file: CapacityFile,
  story: CapacityStory,
  { contract, request, hasLapsed }: Asked<'end'>,
): Promise<void> {
  if (!request.endsOn) {
    const from = (request.endsOn = periodStart(file, latest(contract.freeOn, addDays(request.on, 1))));
    const contractedKw = { peak: '0', offPeak: '0' };
    file.orders.issue('capacity-terms', clause, {
      from,
      ...figures(contractedKw),
      category: contract.category,
      contractedKw,
    });
    file.orders.issue('notice', clause, { notice: 'capacity-ends', from });
  }
  await story.until(hasLapsed, alarmOn(request.endsOn, clause, ['termina la capacidad', 'capacity ends']));
  if (await story.askStaff('end-service', { clause, choices: ['done'] }, hasLapsed)) {
    contract.disconnectedOn = file.dateOf(file.happenedAt);
    file.state.stage = 'disconnected';
    file.step('capacity.disconnected', clause);
  }
}

async function reconnect(file: CapacityFile, story: CapacityStory, asked: Asked<'reconnection'>): Promise<void> {
  const { request, hasLapsed } = asked;
  const { orders } = file;
  if (!request.isPaid && !orders.find('charge') && !(await allowReconnection(file, story, asked))) return;
  await story.until(() => request.isPaid ?? hasLapsed());
  orders.withdraw(orders.find('charge'), 'superseded');
  if (!hasLapsed() && !file.tasks.get('reconnect')) file.step('reconnection.cleared', clause);
  await story.askStaff('reconnect', { clause, choices: ['done'] }, hasLapsed);
}

/** Within a year it is the distributor's choice, at no more than the capacity that went unbilled. */
async function allowReconnection(
  file: CapacityFile,
  story: CapacityStory,
  { contract, request, hasLapsed }: Asked<'reconnection'>,
): Promise<boolean> {
  const { category, disconnectedOn: from = request.on } = contract;
  const to = request.on;
  const freeFrom = addMonths(from, file.rule(billRules.freeReconnectionMonths, from));
  if (to === from || to >= freeFrom) return (request.isPaid = true);

  const contractedKw = file.state.history.findLast((one) => one.from < from)?.kw ?? contract.kw;
  const owed = await onceThereArePrices(
    story,
    clause,
    async () => {
      const schedules = await pricesOf(file, category, from, to);
      return file.calculate('ar.reconnection-capacity', clause, {
        contractedKw,
        disconnectedOn: from,
        reconnectOn: to,
        schedules,
      });
    },
    hasLapsed,
  );
  if (!owed) return false;
  const data = { amount: owed.result.total, from, to };
  const decision = await story.askStaff(
    'early-reconnection',
    { clause, data, choices: ['charge', 'waive', 'decline'] },
    hasLapsed,
  );
  if (decision === 'waive') return (request.isPaid = true);
  if (decision === 'decline') file.orders.issue('notice', clause, { notice: 'reconnection-declined', freeFrom });
  if (decision !== 'charge') return false;
  file.orders.place('charge', clause, { concept: 'reconnection-capacity', ...data }, owed.steps);
  file.orders.issue('notice', clause, { notice: 'reconnection-capacity', ...data });
  return true;
}
