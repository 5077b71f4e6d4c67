// The billing cycles, and how each one's bills are being collected.
import type { Context } from 'hono';
import { processNamed } from '../../../shared/catalogue.ts';
import { COUNTED_UP_TO, type CycleCounts } from '../../../shared/cycles.ts';
import { parse } from '../../../shared/fields.ts';
import { penFor } from '../../../shared/letters.ts';
import { paging, recordId } from '../../../shared/requests.ts';
import type { Country } from '../../../shared/time.ts';
import type { Phrase } from '../../../shared/words.ts';
import { listCycles, readCycle, type CycleRecord } from '../../../store/cycles/reads.ts';
import { temporalUrl } from '../../api/cases.ts';
import { Figure } from '../../documents/chart.tsx';
import type { Column } from '../lists/listings.tsx';
import { Table } from '../lists/lists.tsx';
import { formatMoney, formatMonth, formatNumber } from '../page/format.ts';
import { casePath, cyclePath, page } from '../page/layout.tsx';
import { Amount, timeText } from '../page/parts.tsx';
import { language, t, visit, type Html, type Section } from '../page/visit.ts';
import { collectionCurve, percentOf } from './collection-curve.ts';

const TITLE: Phrase = ['Ciclos', 'Cycles'];
const PAGE_SIZE = '50';

export const cyclePages: Section = {
  nav: { path: '/cycles', title: TITLE },
  routes(app) {
    app.get('/cycles', listPage);
    app.get('/cycles/:id', cyclePage);
  },
};

const COUNTS: ['accounts' | keyof CycleCounts, Phrase][] = [
  ['accounts', ['Cuentas', 'Accounts']],
  ['billed', ['Facturadas', 'Billed']],
  ['paid', ['Al día', 'Paid']],
  ['overdue', ['En mora', 'Overdue']],
  ['handedOver', ['Con flujo propio', 'Handed over']],
];

const countryOf = ({ process }: CycleRecord): Country => processNamed(process).country;
const countText = (cycle: CycleRecord, count: number): string => formatNumber(countryOf(cycle), String(count));
const cappedText = (cycle: CycleRecord, count: number): string =>
  countText(cycle, count) + (count < COUNTED_UP_TO ? '' : t(' o más', ' or more'));
const percentText = (cycle: CycleRecord, { collected, due }: CycleRecord['collection'][number]): string =>
  `${formatNumber(countryOf(cycle), percentOf(collected, due))}\u00a0%`;

const COLUMNS: Column<CycleRecord>[] = [
  {
    title: ['Ciclo', 'Cycle'],
    text: ({ name }) => name,
    cell: (cycle) => (
      <>
        <a href={cyclePath(cycle.id)}>
          <strong>{cycle.name}</strong>
        </a>
        <small>{placeOf(cycle)}</small>
      </>
    ),
  },
  ...COUNTS.map(([field, title]): Column<CycleRecord> => ({
    title,
    kind: 'number',
    text: (cycle) => countText(cycle, cycle[field]),
  })),
  {
    title: ['Recaudo del último mes', "Latest month's collection"],
    kind: 'number',
    text: (cycle) =>
      cycle.collection
        .slice(0, 1)
        .map((latest) => `${percentText(cycle, latest)} (${formatMonth(latest.month)})`)
        .join(),
  },
  {
    title: ['Próxima revisión', 'Next timer'],
    text: ({ process, nextTimer }) => (nextTimer ? timeText(process, nextTimer.at) : ''),
  },
];

const placeOf = (cycle: CycleRecord): string => (countryOf(cycle) === 'CO' ? 'Colombia' : 'Buenos Aires');

async function listPage(c: Context): Promise<Response> {
  const { items, next } = await listCycles(
    visit().database,
    parse(paging, { limit: PAGE_SIZE, after: c.req.query('after') }),
  );
  return page(
    c,
    t(...TITLE),
    <>
      <h1>{t('Ciclos de facturación', 'Billing cycles')}</h1>
      <div class="card scroll">
        {items.length ? (
          <Table columns={COLUMNS} items={items} />
        ) : (
          <p class="empty">{t('Ninguna factura indica todavía su ciclo.', 'No bill has named its cycle yet.')}</p>
        )}
      </div>
      {next && (
        <a class="button quiet" href={`/cycles?${new URLSearchParams({ after: next })}`}>
          {t('Página siguiente', 'Next page')}
        </a>
      )}
    </>,
  );
}

async function cyclePage(c: Context): Promise<Response> {
  const cycle = await readCycle(visit().database, parse(recordId, c.req.param('id')));
  const title = `${t('Ciclo', 'Cycle')} ${cycle.name}`;
  const workflow = temporalUrl(visit(), cycle.id);
  return page(
    c,
    title,
    <>
      <p class="muted">{placeOf(cycle)}</p>
      <div class="heading">
        <h1>{title}</h1>
        {workflow && (
          <a class="no-print" href={workflow} target="_blank" rel="noreferrer">
            {t('Ver en Temporal', 'See in Temporal')}
          </a>
        )}
      </div>
      <Accounts cycle={cycle} />
      <Collection cycle={cycle} />
    </>,
  );
}

function Accounts({ cycle }: { cycle: CycleRecord }): Html {
  const { process, waiting, nextTimer } = cycle;
  return (
    <section class="card">
      <dl class="amounts">
        {COUNTS.map(([field, title]) => (
          <Amount title={t(...title)}>{countText(cycle, cycle[field])}</Amount>
        ))}
      </dl>
      <p class="muted prose">
        {t(
          'Una cuenta tiene flujo propio mientras dura una suspensión, una reclamación o algo parecido, y sigue contando en su ciclo.',
          'An account is handed over to its own workflow while a suspension, a claim or the like lasts, and still counts in its cycle.',
        )}
      </p>
      {waiting > 0 && (
        <p class="notice" role="status">
          {`${t('Cuentas con novedades por procesar', 'Accounts with news yet to be acted on')}: ${cappedText(cycle, waiting)}`}
        </p>
      )}
      {nextTimer && (
        <p>
          {`${t('Próxima revisión', 'Next timer')}: ${timeText(process, nextTimer.at)}. ${t('Cuentas', 'Accounts')}: ${cappedText(cycle, nextTimer.accounts)}. `}
          <a href={casePath(nextTimer.caseId)}>{t('Ver una', 'See one')}</a>
        </p>
      )}
    </section>
  );
}

function Collection({ cycle }: { cycle: CycleRecord }): Html {
  if (!cycle.collection.length) return <></>;
  const country = countryOf(cycle);
  const curve = collectionCurve(cycle.collection);
  const columns: Column<CycleRecord['collection'][number]>[] = [
    { title: ['Vencen en', 'Due in'], text: ({ month }) => formatMonth(month) },
    { title: ['Facturado', 'Billed'], kind: 'number', text: ({ due }) => formatMoney(country, due) },
    { title: ['Recaudado', 'Collected'], kind: 'number', text: ({ collected }) => formatMoney(country, collected) },
    { title: ['Proporción', 'Share'], kind: 'number', text: (month) => percentText(cycle, month) },
  ];
  return (
    <section class="card">
      <h2>{t('Recaudo', 'Collection')}</h2>
      {curve && <Figure chart={curve} language={language()} number={penFor(country, language()).number} />}
      <Table columns={columns} items={cycle.collection} />
    </section>
  );
}
