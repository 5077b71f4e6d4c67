import { contract } from '../../../shared/colombia-supply/rules.ts';
import type { RetailerChangeEvent } from '../../../shared/colombia-supply/service/retailer-change/events.ts';
import { retailerChangeRules as rules } from '../../../shared/colombia-supply/service/retailer-change/rules.ts';
import { retailerChangeWords } from '../../../shared/colombia-supply/service/retailer-change/words.ts';
import { addMonths, latest, localInstant } from '../../../shared/time.ts';
import type { Host } from '../../kit/host.ts';
import { Procedure, type EventRules } from './procedure.ts';

type Case = Procedure<typeof retailerChangeWords, RetailerChangeEvent>;

export function colombiaRetailerChange(host: Host): Promise<void> {
  return Procedure.run(host, retailerChangeWords, eventRules, tell);
}

const eventRules: EventRules<typeof retailerChangeWords, RetailerChangeEvent> = {
  'co.retailer-change.requested': { clause: '25.6.3' },
  'co.retailer-change.visited': { clause: '25.6.3', after: 'co.retailer-change.requested' },
  'co.retailer-change.registered': { clause: '25.6.3', after: 'co.retailer-change.requested' },
  'co.retailer-change.withdrawn': { clause: '25.6.3', after: 'co.retailer-change.requested' },
};

async function tell(p: Case): Promise<void> {
  const clause = contract('25.6.3');
  const request = await p.fact('co.retailer-change.requested');
  const { minimumStayMet, cleared, paymentGuaranteed, billingMonths, retailerId } = request.data;
  const requirements = { 'minimum-stay': minimumStayMet, 'not-cleared': cleared, 'no-guarantee': paymentGuaranteed };
  const reasons = Object.entries(requirements).flatMap(([reason, isMet]) => (isMet ? [] : [reason]));
  if (reasons.length) {
    p.letter('change-refused', '25.6.1', { reasons });
    return p.enter('refused');
  }

  const from = latest(
    request.data.from,
    addMonths(p.day(request), p.file.rule(rules.changeNoticePeriods) * billingMonths),
  );
  const withdrawn = (): unknown => p.known('co.retailer-change.withdrawn');
  p.enter('visit');
  p.letter('change', '25.6.3', { from, retailerId });
  const order = p.file.orders.place('joint-visit', clause, { from, retailerId });
  await p.story.until(() => p.known('co.retailer-change.visited') ?? withdrawn());
  const visit = p.known('co.retailer-change.visited');
  if (visit) p.file.orders.close(order, 'executed', visit.time);
  else p.file.orders.withdraw(order, 'withdrawn');

  await p.story.until(() => p.known('co.retailer-change.registered') ?? withdrawn());
  if (
    await p.story.until(withdrawn, {
      at: localInstant('CO', from),
      summary: `${clause}: the change takes effect`,
      es: 'El cambio surte efecto',
    })
  )
    return p.enter('withdrawn');
  p.file.tasks.raise('final-bill', { clause });
  p.enter('changed');
}
