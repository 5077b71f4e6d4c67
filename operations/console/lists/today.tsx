import { processNamed } from '../../../shared/catalogue.ts';
import type { Page } from '../../../shared/views.ts';
import type { Phrase } from '../../../shared/words.ts';
import { casePath, page } from '../page/layout.tsx';
import { cases, deadlines, orders, tasks, type List, type Query, type Row } from './listings.tsx';
import { deadlineText, dueText, orderText, RehearsalNotice, taskText, timeText } from '../page/parts.tsx';
import { t, type Html, type Section } from '../page/visit.ts';

/** Counting stops here, so that the page costs the same however much is stored. */
const COUNTED = 999;
const SHOWN = 5;

interface Queue {
  title: Phrase;
  tone: string;
  href: string;
  count: string;
  lines: { row: Row; what: string; when: string }[];
}

async function readQueue<Item extends Row>(
  title: Phrase,
  tone: string,
  list: List<Item>,
  query: Query,
  line: (item: Item) => [what: string, when: string],
): Promise<Queue> {
  const { items, next }: Page<Item> = await list.read({ ...query, limit: String(COUNTED) });
  return {
    title,
    tone: items.length ? tone : '',
    href: `${list.path}?${new URLSearchParams(query)}`,
    count: `${items.length}${next ? '+' : ''}`,
    lines: items.slice(0, SHOWN).map((row) => {
      const [what, when] = line(row);
      return { row, what, when };
    }),
  };
}

function readQueues(scope: Query): Promise<Queue[]> {
  const ours = { ...scope, owedBy: 'company' };
  const open = { ...scope, status: 'open' };
  return Promise.all([
    readQueue(
      ['Plazos vencidos', 'Missed deadlines'],
      'bad',
      deadlines,
      { ...ours, status: 'missed', owed: 'true' },
      (one) => [deadlineText(one), dueText(one)],
    ),
    readQueue(
      ['Vencen en 7 días', 'Due within 7 days'],
      'warn',
      deadlines,
      { ...ours, dueWithinHours: '168' },
      (one) => [deadlineText(one), dueText(one)],
    ),
    readQueue(['Tareas abiertas', 'Open tasks'], 'busy', tasks, open, (one) => [
      taskText(one),
      timeText(one.process, one.openedAt),
    ]),
    readQueue(['Órdenes en campo', 'Orders in the field'], 'busy', orders, { ...open, field: 'true' }, (one) => [
      orderText(one),
      timeText(one.process, one.orderedAt),
    ]),
  ]);
}

export const today: Section = {
  nav: { path: '/', title: ['Hoy', 'Today'] },
  routes(app) {
    app.get('/', async (c) => {
      const rehearsal = c.req.query('rehearsal');
      const scope: Query = rehearsal ? { rehearsal } : {};
      const [queues, anyCase] = await Promise.all([readQueues(scope), cases.read({ ...scope, limit: '1' })]);
      const title = t('Hoy', 'Today');
      return page(
        c,
        title,
        <>
          <RehearsalNotice id={rehearsal} />
          <h1>{title}</h1>
          {!anyCase.items.length && (
            <p class="notice">
              {t('Aún no hay casos reales.', 'There are no live cases yet.')}{' '}
              <a href="/rehearsals">{t('Vea cómo funciona con un ensayo.', 'See how it works in a rehearsal.')}</a>
            </p>
          )}
          <div class="tiles">
            {queues.map(({ title, tone, href, count }) => (
              <a class={`card tile ${tone}`} href={href}>
                <strong>{count}</strong> {t(...title)}
              </a>
            ))}
          </div>
          <div class="grid">
            {queues.map((one) => (
              <Oldest {...one} />
            ))}
          </div>
        </>,
      );
    });
  },
};

function Oldest({ title, href, lines }: Queue): Html {
  return (
    <section class="card" aria-label={t(...title)}>
      <div class="heading">
        <h2>{t(...title)}</h2>
        <a href={href}>{t('Ver la lista', 'See the list')}</a>
      </div>
      {!lines.length && <p class="empty">{t('Nada pendiente.', 'Nothing is pending.')}</p>}
      <ul class="lines">
        {lines.map(({ row, what, when }) => (
          <li>
            <a href={casePath(row.caseId ?? row.id)}>{what}</a>
            <small>
              {row.subject} · {t(...processNamed(row.process).title)} · <time>{when}</time>
            </small>
          </li>
        ))}
      </ul>
    </section>
  );
}
