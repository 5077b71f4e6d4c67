// The list of imports, and the page that voids one. `assets/void-import.js` repeats its form until the voiding ends.
import type { Context } from 'hono';
import { typeNamed } from '../../shared/events.ts';
import { fieldLabel } from '../../shared/field-words.ts';
import { parse } from '../../shared/fields.ts';
import { countryOfType, importInPath, voidingRequest, type ListedImport } from '../../shared/imports.ts';
import { paging } from '../../shared/requests.ts';
import { demand, may, mayVoid } from '../../shared/roles.ts';
import { listImports, readImport } from '../../store/import-list.ts';
import { voidImport } from '../../store/import-voiding.ts';
import { problemFor } from '../api/problems.ts';
import { answerForm, filledIn, readForm, ReasonField, withoutFaults, type Posted } from './forms/forms.tsx';
import { formatMoney, formatNumber, formatTime } from './page/format.ts';
import { Form, page } from './page/layout.tsx';
import { Badge } from './page/parts.tsx';
import { t, visit, type Html, type Section } from './page/visit.ts';

export const importPages: Section = {
  nav: { path: '/imports', title: ['Importaciones', 'Imports'] },
  routes(app) {
    app.get('/imports', listPage);
    app.get('/imports/:id', (c) => importPage(c, withoutFaults()));
    app.post('/imports/:id/void', async (c) => {
      const { actor, database } = visit();
      demand(actor, 'send');
      const { id } = parse(importInPath, c.req.param());
      const work = async (form: URLSearchParams): ReturnType<typeof voidImport> =>
        voidImport(database, id, actor, parse(voidingRequest, filledIn(form)).reason);
      if (c.req.header('accept') === 'application/json') {
        return work(await readForm(c)).then((view) => Response.json(view), problemFor);
      }
      const act = (form: URLSearchParams): Promise<string> => work(form).then(() => `/imports/${id}`);
      return answerForm(c, act, (posted) => importPage(c, posted));
    });
  },
};

const count = ({ type }: ListedImport, number: number): string => formatNumber(countryOfType(type), String(number));
const when = ({ type }: ListedImport, time: string): string => formatTime(countryOfType(type), time);
const nameOf = ({ fileName }: ListedImport): string => fileName ?? t('Sin nombre', 'No name');

function typeText({ type }: ListedImport): string {
  const title = typeNamed(type)?.title;
  if (!title) return type;
  return type.startsWith('plazos.') ? t(...title) : `${t(...title)} (${countryOfType(type)})`;
}

function totalsText({ type }: ListedImport, totals: ListedImport['totals']): string {
  const country = countryOfType(type);
  const texts = Object.entries(totals).map(([field, total]) => {
    const figure = field === 'kwh' ? formatNumber(country, total) : formatMoney(country, total);
    return `${fieldLabel(field, visit().language)}: ${figure}`;
  });
  return texts.join(' · ') || '—';
}

function Voided({ one }: { one: ListedImport }): Html {
  const { voided, stored, voiding } = one;
  if (!voided) return <>0</>;
  if (voided === stored) return <Badge words={['Anulada', 'Voided']} tone="bad" />;
  return (
    <>
      {count(one, voided)} {t('de', 'of')} {count(one, stored)}{' '}
      {voiding?.isFinished === false && <Badge words={['Sin terminar', 'Unfinished']} tone="warn" />}
    </>
  );
}

async function listPage(c: Context): Promise<Response> {
  const { actor, database } = visit();
  const { items, next } = await listImports(database, parse(paging, c.req.query()));
  const title = t('Importaciones', 'Imports');
  const columns: [string, (one: ListedImport) => Html | string][] = [
    [
      t('Archivo', 'File'),
      (one) => (
        <>
          <a href={`/imports/${one.id}`}>
            <strong>{nameOf(one)}</strong>
          </a>
          <small>{typeText(one)}</small>
        </>
      ),
    ],
    [
      t('Cuándo y quién', 'When and who'),
      (one) => (
        <>
          <time>{when(one, one.importedAt)}</time>
          <small>{one.actor}</small>
        </>
      ),
    ],
    [t('Filas', 'Rows'), (one) => count(one, one.rows)],
    [t('Nuevas', 'New'), (one) => count(one, one.stored)],
    [t('Ya conocidas', 'Already known'), (one) => count(one, one.known)],
    [t('Totales del archivo', 'Totals of the file'), (one) => totalsText(one, one.totals)],
    [t('Anuladas', 'Voided'), (one) => <Voided one={one} />],
  ];
  const body = (
    <>
      <div class="heading">
        <h1>{title}</h1>
        {may(actor, 'send') && (
          <a class="button" href="/import">
            {t('Importar un archivo', 'Import a file')}
          </a>
        )}
      </div>
      <div class="card imports">
        {items.length ? (
          <table class="stack">
            <thead>
              <tr>
                {columns.map(([heading]) => (
                  <th>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {items.map((one) => (
                <tr>
                  {columns.map(([heading, cell], index) => (
                    <td data-label={index ? heading : undefined}>{cell(one)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <p class="empty">{t('Aún no hay importaciones.', 'There are no imports yet.')}</p>
        )}
      </div>
      {next && <a href={`/imports?after=${next}`}>{t('Anteriores', 'Earlier ones')}</a>}
    </>
  );
  return page(c, title, body);
}

async function importPage(c: Context, posted: Posted): Promise<Response> {
  const { actor, database } = visit();
  const one = await readImport(database, parse(importInPath, c.req.param()).id);
  const { voiding } = one;
  const facts: [string, Html | string][] = [
    [t('Importación', 'Import'), one.id],
    [t('Qué contiene', 'What it holds'), typeText(one)],
    [t('Cuándo y quién', 'When and who'), `${when(one, one.importedAt)} · ${one.actor}`],
    ['SHA-256', one.digest],
    [t('Filas', 'Rows'), count(one, one.rows)],
    [t('Totales del archivo', 'Totals of the file'), totalsText(one, one.totals)],
    [t('Nuevas', 'New'), count(one, one.stored)],
    [t('Totales de las nuevas', 'Totals of the new rows'), totalsText(one, one.storedTotals)],
    [t('Ya conocidas', 'Already known'), count(one, one.known)],
    [t('Anuladas', 'Voided'), <Voided one={one} />],
  ];
  if (voiding)
    facts.push([t('Anulación', 'Voiding'), `${when(one, voiding.at)} · ${voiding.actor}: ${voiding.reason}`]);
  const body = (
    <div class="imports">
      <h1>{nameOf(one)}</h1>
      <div class="card">
        <dl>
          {facts.map(([name, value]) => (
            <>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </>
          ))}
        </dl>
      </div>
      {one.stored > 0 && one.voided === one.stored && (
        <p class="notice good" role="status">
          {t(
            'La importación está anulada. Ya puede importar el archivo correcto, o este mismo. Si puso el freno, suéltelo después.',
            'The import is voided. You can now import the right file, or this one again. If you engaged the brake, release it afterwards.',
          )}
        </p>
      )}
      {one.voided < one.stored && mayVoid(actor, one.type) && <VoidForm one={one} posted={posted} />}
    </div>
  );
  return page(c, nameOf(one), body, posted.status);
}

function VoidForm({ one, posted }: { one: ListedImport; posted: Posted }): Html {
  const unfinished = one.voiding?.isFinished === false ? one.voiding : undefined;
  const left = count(one, one.stored - one.voided);
  const subjects = count(one, one.subjects);
  const words = {
    progress: t('Eventos anulados: {voided} de {stored}', 'Events voided: {voided} of {stored}'),
    failed: t(
      'La anulación se detuvo. Vuelva a abrir la página y continúe: nada se anula dos veces.',
      'The voiding stopped. Open the page again and go on: nothing is voided twice.',
    ),
  };
  if (unfinished && !posted.form.has('reason')) posted.form.set('reason', unfinished.reason);
  return (
    <section id="voiding" class="card" data-words={JSON.stringify(words)} data-locale={`es-${countryOfType(one.type)}`}>
      <h2>{t('Anular toda la importación', 'Void the whole import')}</h2>
      <p>
        <strong>
          {t(
            `Eventos que se anularán: ${left}. Cuentas de la importación: ${subjects}.`,
            `Events to be voided: ${left}. Accounts in the import: ${subjects}.`,
          )}
        </strong>{' '}
        {t(
          'Son los que guardó esta importación, aunque otro archivo los haya repetido después. Cada caso se evalúa de nuevo sin ellos.',
          'They are those that this import stored, even if another file has repeated them since. Each case is judged afresh without them.',
        )}
      </p>
      <p class="notice warn">
        {t(
          'Si después va a importar el archivo correcto, ponga antes el freno. Sin sus pagos, una cuenta parece en mora y puede recibir avisos y una suspensión. Sin sus facturas, parece al día y puede ser reconectada. El freno solo retiene las órdenes que quitan el servicio.',
          'If the right file is to follow, engage the brake first. Without its payments an account looks overdue, and may get notices and a suspension. Without its bills it looks paid up, and may be reconnected. The brake holds only the orders that take supply away.',
        )}{' '}
        <a href="/brake">{t('Ir al freno', 'Go to the brake')}</a>
      </p>
      <Form action={`/imports/${one.id}/void`}>
        <ReasonField posted={posted} />
        <div class="row">
          <button>
            {unfinished ? t('Continuar la anulación', 'Go on voiding') : t('Anular la importación', 'Void the import')}
          </button>
          <button type="button" class="quiet" name="stop" hidden>
            {t('Detener', 'Stop')}
          </button>
        </div>
      </Form>
      <p id="progress" role="status" hidden>
        <label>
          <progress max={one.stored} value={one.voided} /> <span />
        </label>
      </p>
      <p class="muted">
        {t(
          'Si cierra la página, la anulación se detiene y puede continuarla después.',
          'If you close the page the voiding stops, and you can go on with it later.',
        )}
      </p>
      <script type="module" src="/assets/void-import.js" />
    </section>
  );
}
