import type { CaseEvent } from '../../shared/cases.ts';
import { creg172 } from '../../shared/colombia-losses/clauses.ts';
import type { PlanEvent } from '../../shared/colombia-losses/events.ts';
import { monthOf, shiftMonth } from '../../shared/time.ts';
import { reject } from '../kit/reject.ts';
import { noteIfLatest } from '../kit/latest-report.ts';
import { adopt } from './adoption.ts';
import * as approval from './approval.ts';
import { BASE_MONTH } from './charges.ts';
import { cancel } from './consequences.ts';
import { checkLinks, closeFinding, noteFinding } from './findings.ts';
import { decideGoals, requestGoals } from './goals.ts';
import { reportBalance, reportIndex, restate } from './indices.ts';
import { dayOf } from './periods.ts';
import { expectStage, type PlanFile } from './plan.ts';
import { reportIncome, reportSales } from './settlements.ts';
import { constituteTrust, reportTrustBalance } from './trust.ts';

const REPORTS: PlanEvent['type'][] = [
  'co.loss-plan.sales-reported',
  'co.loss-plan.income-reported',
  'co.loss-plan.price-index-reported',
  'co.loss-plan.bank-rate-reported',
  'co.loss-plan.balance-reported',
  'co.loss-plan.index-reported',
  'co.loss-plan.sales-restated',
  'co.loss-plan.trust-balance-reported',
];

/** Figures count from their arrival (Annex 6.1), and what was published on earlier ones stands. An act counts from its day. */
export const isReport = ({ type }: CaseEvent): boolean => REPORTS.some((report) => report === type);

export async function record(file: PlanFile, event: PlanEvent): Promise<void> {
  if (event.time < file.now && isReport(event)) file.state.lateNewsAt = file.present;
  await noteIfLatest(file.state, aboutOf(file, event), event.time, () => note(file, event));
  await noteBaseIndex(file, event);
  file.state.news += 1;
  file.state.refused = [];
}

/** It is a report of its own month, so it counts even if the index that it came with has been corrected. */
async function noteBaseIndex(file: PlanFile, event: PlanEvent): Promise<void> {
  if (event.type !== 'co.loss-plan.price-index-reported' || !event.data.basePriceIndex) return;
  const base = { ...event, data: { month: BASE_MONTH, priceIndex: event.data.basePriceIndex } };
  await noteIfLatest(file.state, aboutOf(file, base), base.time, () => note(file, base));
}

/** What a report is about, if a later one can replace it. */
function aboutOf(file: PlanFile, { type, data, time }: PlanEvent): string | undefined {
  switch (type) {
    case 'co.loss-plan.sales-reported':
      return `sales ${data.month} ${data.retailerId}`;
    case 'co.loss-plan.price-index-reported':
    case 'co.loss-plan.balance-reported':
      return `${type} ${data.month}`;
    case 'co.loss-plan.index-reported':
    case 'co.loss-plan.sales-restated':
      return `${type} ${data.period}`;
    case 'co.loss-plan.bank-rate-reported':
      return `${type} ${data.from ?? file.dateOf(time)}`;
    case 'co.loss-plan.trust-balance-reported':
      return type;
    default:
      return undefined;
  }
}

function note(file: PlanFile, { type, data, time }: PlanEvent): void | Promise<void> {
  const plan = file.state;
  const on = file.dateOf(time);
  switch (type) {
    case 'co.loss-plan.required':
      return approval.requireFiling(file, data, on);
    case 'co.loss-plan.study-filed':
      return approval.fileStudy(file, data, time);
    case 'co.loss-plan.study-approved':
      return approval.approveStudy(file, data);
    case 'co.loss-plan.filed':
      return approval.filePlan(file, data, time);
    case 'co.loss-plan.approved':
      return approval.approve(file, data, on);
    case 'co.loss-plan.rejected':
      expectStage(file, 'review');
      return approval.forfeit(file, 'not-approved');
    case 'co.loss-plan.summary-published':
      return approval.ratify(file, 'summary', time);
    case 'co.loss-plan.ratified':
      return approval.ratify(file, 'ratification', time);
    case 'co.loss-plan.first-charge-published':
      expectStage(file, 'ratified');
      plan.firstChargePublished = true;
      return approval.setStart(file, dayOf(shiftMonth(monthOf(on), 1), 1));
    case 'co.loss-plan.started':
      return adopt(file, data, on);

    case 'co.loss-plan.sales-reported':
      return reportSales(file, data);
    case 'co.loss-plan.income-reported':
      return reportIncome(file, data);
    case 'co.loss-plan.price-index-reported':
      plan.priceIndices[data.month] = data.priceIndex;
      return;
    case 'co.loss-plan.bank-rate-reported':
      plan.bankRates[data.from ?? on] = data.bankRate;
      return;

    case 'co.loss-plan.balance-reported':
      return reportBalance(file, data);
    case 'co.loss-plan.index-reported':
      return reportIndex(file, data);
    case 'co.loss-plan.observations-filed':
      if (file.deadlines.get('observations')?.data.period !== data.period) {
        reject('Ese período no está en observaciones', 'That period is not open to observations');
      }
      file.step('observations.filed', creg172('anexo 6.1.2'), data);
      return void file.deadlines.meet('observations', time);
    case 'co.loss-plan.sales-restated':
      return restate(file, [data]);
    case 'co.loss-plan.goals-change-requested':
      return requestGoals(file, data, on);
    case 'co.loss-plan.goals-change-approved':
      return decideGoals(file, data);
    case 'co.loss-plan.goals-change-rejected':
      return decideGoals(file);

    case 'co.loss-plan.links-checked':
      return checkLinks(file, data, time);
    case 'co.loss-plan.finding-reported':
      return noteFinding(file, data, on);
    case 'co.loss-plan.finding-corrected':
      return closeFinding(file, data.cause, 'corrected', time);
    case 'co.loss-plan.finding-withdrawn':
      return closeFinding(file, data.cause, 'withdrawn', time);
    case 'co.loss-plan.trust-constituted':
      return constituteTrust(file, time);
    case 'co.loss-plan.trust-balance-reported':
      return reportTrustBalance(file, data);
    case 'co.loss-plan.cancellation-requested':
      expectStage(file, 'running', 'suspended');
      return cancel(file, data.cause ?? 'request');
  }
}
