import type { Context } from 'hono';
import { parse } from '../../../shared/fields.ts';
import { dayChange, holidayFilter } from '../../../shared/requests.ts';
import { demand, may } from '../../../shared/roles.ts';
import { localDate, weekday, type Country } from '../../../shared/time.ts';
import type { Phrase } from '../../../shared/words.ts';
import { changeRules } from '../../../store/rules.ts';
import { listHolidays } from '../../rules/rules.ts';
import { formatDate, formatTime } from '../page/format.ts';
import { answerForm, withoutFaults, filledIn, OtherFaults, ReasonField, type Posted } from '../forms/forms.tsx';
import { Field, Form, page } from '../page/layout.tsx';
import { t, visit, type Section } from '../page/visit.ts';

const COUNTRIES: Record<Country, Phrase> = {
  CO: ['Colombia', 'Colombia'],
  PE: ['Perú', 'Peru'],
  AR: ['Argentina', 'Argentina'],
};
const WEEKDAYS = ['lun mar mié jue vie sáb dom', 'Mon Tue Wed Thu Fri Sat Sun'] as const;

export const holidayPages: Section = {
  nav: { path: '/holidays', title: ['Festivos', 'Holidays'] },
  routes(app) {
    app.get('/holidays', (c) => holidayPage(c, withoutFaults()));
    app.post('/holidays', (c) => {
      const { database, actor } = visit();
      demand(actor, 'operate');
      const change = async (form: URLSearchParams): Promise<string> => {
        const values = filledIn(form);
        const given = { ...values, country: c.req.query('country'), businessDay: values.businessDay === 'true' };
        const { reason, ...day } = parse(dayChange, given);
        await changeRules(database, [day], actor.name, reason);
        return `/holidays?country=${day.country}&year=${day.date.slice(0, 4)}`;
      };
      return answerForm(c, change, (posted) => holidayPage(c, posted));
    });
  },
};

async function holidayPage(c: Context, posted: Posted): Promise<Response> {
  const { database, actor } = visit();
  const thisYear = localDate('CO', Date.now()).slice(0, 4);
  const { country, year } = parse(holidayFilter, { country: 'CO', year: thisYear, ...c.req.query() });
  const days = await listHolidays(database, country, year);
  const title = t('Festivos', 'Holidays');
  const body = (
    <>
      <h1>
        {title} · {t(...COUNTRIES[country])}, {year}
      </h1>
      <form class="filters">
        <Field label={t('País', 'Country')}>
          <select name="country">
            {Object.entries(COUNTRIES).map(([code, name]) => (
              <option value={code} selected={code === country}>
                {t(...name)}
              </option>
            ))}
          </select>
        </Field>
        <Field label={t('Año', 'Year')}>
          <input type="number" name="year" value={year} required />
        </Field>
        <button class="quiet">{t('Ver', 'Show')}</button>
      </form>
      <div class="columns">
        <section class="card">
          <table>
            <thead>
              <tr>
                <th>{t('Fecha', 'Date')}</th>
                <th>{t('Día', 'Day')}</th>
              </tr>
            </thead>
            <tbody>
              {days.map(({ date, name, businessDay, clause, change }) => (
                <tr>
                  <td>
                    <time>
                      {t(...WEEKDAYS).split(' ')[weekday(date) - 1]} {formatDate(date)}
                    </time>
                  </td>
                  <td class="prose">
                    {name ?? change?.reason}{' '}
                    {businessDay && <span class="badge">{t('Cuenta como hábil', 'Counts as a business day')}</span>}
                    <small>
                      {clause}
                      {change &&
                        ` · ${change.actor}, ${formatTime(country, change.madeAt)}${name ? `: ${change.reason}` : ''}`}
                    </small>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </section>
        {may(actor, 'operate') && (
          <Form action={`/holidays?country=${country}&year=${year}`} class="card">
            <h2>{t('Cambiar un día', 'Change a day')}</h2>
            <p class="muted">{t('Los plazos en curso se cuentan de nuevo.', 'Running deadlines are counted again.')}</p>
            <OtherFaults posted={posted} fields={['date', 'reason']} />
            <Field label={t('Fecha', 'Date')} error={posted.faults.get('date')}>
              <input type="date" name="date" value={posted.form.get('date') ?? ''} required />
            </Field>
            <Field label={t('Pasa a ser', 'Becomes')}>
              <select name="businessDay">
                <option value="false">{t('Festivo', 'A holiday')}</option>
                <option value="true" selected={posted.form.get('businessDay') === 'true'}>
                  {t('Día hábil', 'A business day')}
                </option>
              </select>
            </Field>
            <ReasonField posted={posted} />
            <button>{t('Guardar', 'Save')}</button>
          </Form>
        )}
      </div>
    </>
  );
  return page(c, title, body, posted.status);
}
