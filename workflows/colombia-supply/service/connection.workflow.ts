import type { Calculated } from '../../../shared/cases.ts';
import { accountRules, contract } from '../../../shared/colombia-supply/rules.ts';
import type { ConnectionEvent } from '../../../shared/colombia-supply/service/connection/events.ts';
import {
  connectionAnswerDays,
  connectionRules as rules,
} from '../../../shared/colombia-supply/service/connection/rules.ts';
import { connectionWords } from '../../../shared/colombia-supply/service/connection/words.ts';
import { addMonths } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { reject } from '../../kit/reject.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Application = Extract<ConnectionEvent, { type: 'co.connection.applied' }>;
type Case = Procedure<typeof connectionWords, ConnectionEvent>;

export function colombiaConnection(host: Host): Promise<void> {
  return Procedure.run(host, connectionWords, eventRules, tell);
}

const eventRules: EventRules<typeof connectionWords, ConnectionEvent> = {
  'co.connection.applied': {
    clause: '11.3',
    async check(application, p) {
      const { result, steps } = await studies(p, application, application.data.level);
      p.file.step(result.required ? 'study.needed' : 'study.not-needed', contract('11.3'), {}, steps);
      p.enter(result.required ? 'feasibility' : 'study');
    },
  },
  'co.connection.feasibility-answered': {
    clause: '11.3.2.2',
    after: 'co.connection.applied',
    check(_, p) {
      if (p.file.state.stage !== 'feasibility')
        reject('No hay un estudio de factibilidad pendiente', 'No feasibility study is pending');
    },
  },
  'co.connection.requested': { clause: '11.4', after: 'co.connection.feasibility-answered' },
  'co.connection.extended': {
    clause: '11.4.1',
    after: 'co.connection.applied',
    check(extension, p) {
      const request = p.known('co.connection.requested') ?? p.known('co.connection.applied');
      const term = p.file.deadlines.get('answer');
      if (!request || !term || extension.time >= term.endsAt || levelOf(p) !== 4)
        reject('Solo se amplía un plazo en curso del nivel 4', 'Only a running term at level 4 can be extended');
      const limit = addMonths(p.day(request), p.file.rule(rules.studiesMonths, p.day(request)));
      if (extension.data.until > limit || extension.data.until <= (term.dueOn ?? ''))
        reject(
          `La nueva fecha debe ser posterior al plazo y no pasar del ${limit}`,
          `The new date must be after the term and no later than ${limit}`,
        );
    },
  },
  'co.connection.answered': {
    clause: '11.4.1',
    after: 'co.connection.applied',
    check(_, p) {
      if (p.file.state.stage !== 'study' && !p.known('co.connection.requested'))
        reject('No hay una solicitud de conexión en estudio', 'No connection request is under study');
    },
  },
  'co.connection.observed': {
    clause: '11.3.2.2, 11.4.2',
    after: 'co.connection.applied',
    repeats: true,
    async begins(filed, p) {
      const key = String(filed.seq);
      await p.term(
        'observations',
        'company',
        '11.3.2.2, 11.4.2',
        { from: p.day(filed), businessDays: rules.observationDays },
        key,
      );
      await p.duty(
        'observations',
        '11.3.2.2, 11.4.2',
        () => p.known('co.connection.observations-answered', filed.time),
        key,
      );
    },
  },
  'co.connection.observations-answered': { clause: '11.3.2.2, 11.4.2', after: 'co.connection.observed', repeats: true },
  'co.connection.meter-delivered': { clause: '12.1', after: 'co.connection.applied' },
  'co.connection.abandoned': { clause: '12.1', after: 'co.connection.answered' },
  'co.connection.equipment-claimed': { clause: '12.1', after: 'co.connection.meter-delivered' },
  'co.connection.commissioned': { clause: '11.4.4', after: 'co.connection.answered' },
};

async function tell(p: Case): Promise<void> {
  const application = await p.fact('co.connection.applied');
  const { customerSuppliesMeter } = application.data;
  const request = p.file.state.stage === 'feasibility' ? await feasibility(p, p.day(application)) : application;
  if (!request) return;

  p.enter('study');
  if ((await studies(p, application, levelOf(p))).result.protectionStudy)
    p.file.tasks.raise('protection-study', { clause: contract('11.4.2') });
  await p.term('answer', 'company', '11.4.1', { from: p.day(request), businessDays: connectionAnswerDays[levelOf(p)] });
  p.story.begin(() => furtherStudies(p));
  const answer = await p.duty('answer', '11.4.1', () => p.known('co.connection.answered'));
  if (answer.data.outcome === 'refused') return refuse(p);

  p.enter('approved');
  const from = p.day(answer);
  const until = await p.announce('approval-validity', 'window', '11.4.2', {
    from,
    months: rules.approvalMonths,
    rollForward: true,
  });
  const meterBy = customerSuppliesMeter
    ? await p.announce('meter-delivery', 'customer', '12.1', { from, businessDays: rules.meterDeliveryDays })
    : undefined;
  p.letter('approval', '11.4.2', { until, meterBy });
  const commissioned = (): { time: number } | undefined => p.known('co.connection.commissioned');
  if (
    meterBy &&
    !(await p.within('meter-delivery', () => p.known('co.connection.meter-delivered') ?? commissioned()))
  ) {
    p.file.deadlines.drop('approval-validity');
    p.letter('annulment', '12.1', { meterBy });
    return p.enter('lapsed');
  }
  await p.within('approval-validity', commissioned, () => p.known('co.connection.abandoned'));
  p.enter(commissioned() ? 'connected' : 'lapsed');
  if (!commissioned() && p.known('co.connection.meter-delivered')) await keepEquipment(p);
}

/** Gives the connection request that follows while the answer is valid. */
async function feasibility(p: Case, from: string): Promise<{ time: number } | undefined> {
  await p.term('feasibility', 'company', '11.3.2.2', { from, businessDays: rules.feasibilityDays });
  const answer = await p.duty('feasibility', '11.3.2.2', () => p.known('co.connection.feasibility-answered'));
  if (answer.data.outcome === 'refused') return void refuse(p);
  p.enter('feasible');
  const until = await p.announce('feasibility-validity', 'window', '11.3.2.2', {
    from: p.day(answer),
    months: rules.feasibilityMonths,
    rollForward: true,
  });
  p.letter('feasibility', '11.3.2.2', {
    until,
    level: levelOf(p),
    otherLevel: levelOf(p) !== p.known('co.connection.applied')?.data.level,
  });
  if (await p.within('feasibility-validity', () => p.known('co.connection.requested')))
    return p.known('co.connection.requested');
  return void p.enter('lapsed');
}

async function furtherStudies(p: Case): Promise<void> {
  await p.story.until(() => p.known('co.connection.extended') ?? p.known('co.connection.answered'));
  const until = p.known('co.connection.extended')?.data.until;
  if (!until) return;
  await p.term('answer', 'company', '11.4.1', { dueOn: until });
  p.letter('further-studies', '11.4.1', { until });
}

async function keepEquipment(p: Case): Promise<void> {
  const abandoned = p.known('co.connection.abandoned');
  const until = await p.announce('equipment', 'window', '12.1', {
    from: abandoned ? p.day(abandoned) : p.file.today,
    days: rules.equipmentDays,
  });
  p.letter('equipment', '12.1', { until });
  if (await p.within('equipment', () => p.known('co.connection.equipment-claimed')))
    p.file.tasks.raise('return-equipment', { clause: contract('12.1') });
}

function studies(
  p: Case,
  application: Application,
  voltageLevel: number,
): Promise<Calculated<{ required: boolean; protectionStudy: boolean }>> {
  const {
    area,
    loadKw,
    loadKva,
    accounts,
    needsTransformer,
    extensionMetres,
    changesVoltageLevel,
    temporaryWorks,
    breakerAmperes,
  } = application.data;
  const load = { voltageLevel, area, loadKw, loadKva, accounts, breakerAmperes };
  const works = { needsTransformer, extensionMetres, changesVoltageLevel, temporaryWorks };
  return p.file.calculate('co.feasibility', contract('11.3'), { ...load, ...works, on: p.day(application) });
}

function refuse(p: Case): void {
  p.enter('refused');
  p.letter('refusal', '11', {
    observationDays: p.file.rule(rules.observationDays),
    appealDays: p.file.rule(accountRules.appealDays),
  });
}

function levelOf(p: Case): 1 | 2 | 3 | 4 {
  return p.known('co.connection.feasibility-answered')?.data.level ?? p.known('co.connection.applied')?.data.level ?? 1;
}
