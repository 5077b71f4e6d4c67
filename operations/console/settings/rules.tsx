// Rule values, with their clauses and dates.
import type { Context } from 'hono';
import type { Child } from 'hono/jsx';
import { regimes, rules } from '../../../shared/catalogue.ts';
import { parse } from '../../../shared/fields.ts';
import { allLetterheadRules, isLetterhead } from '../../../shared/parties.ts';
import { refuse } from '../../../shared/refusal.ts';
import { reminderRules } from '../../../shared/reminders.ts';
import { ruleChange } from '../../../shared/requests.ts';
import { demand, may } from '../../../shared/roles.ts';
import type { Rule } from '../../../shared/rules.ts';
import { readRuleChange } from '../../../shared/settings.ts';
import { calendarRules } from '../../../shared/terms.ts';
import type { RuleView } from '../../../shared/views.ts';
import { phrase, type Phrase } from '../../../shared/words.ts';
import { changeRules } from '../../../store/rules.ts';
import { parseJson } from '../../input/json.ts';
import { countryOf, inForceSince, todayFor } from '../../rules/rule-dates.ts';
import { listRules } from '../../rules/rules.ts';
import { formatDate, formatNumber, formatTime } from '../page/format.ts';
import { answerForm, withoutFaults, filledIn, OtherFaults, ReasonField, type Posted } from '../forms/forms.tsx';
import { Field, Form, page } from '../page/layout.tsx';
import { t, visit, type Html, type Section } from '../page/visit.ts';
import { yesOrNo } from '../page/wording.ts';

const GROUPS: { title: Phrase; rules: Rule[] }[] = [
  ...regimes,
  {
    title: ['Días y horas hábiles', 'Business days and hours'],
    rules: Object.values(calendarRules).flatMap((calendar): Rule[] => Object.values(calendar)),
  },
  {
    title: ['Recordatorios', 'Reminders'],
    rules: Object.values(reminderRules).flatMap((reminders) => Object.values(reminders)),
  },
  { title: ['Membrete de las cartas', 'Letterhead'], rules: allLetterheadRules },
];

export const rulePages: Section = {
  nav: { path: '/rules', title: ['Reglas', 'Rules'] },
  routes(app) {
    app.get('/rules', listPage);
    app.get('/rules/:key', (c) => rulePage(c, ruleIn(c), withoutFaults()));
    app.post('/rules/:key', (c) => {
      const { database, actor } = visit();
      demand(actor, 'operate');
      const rule = ruleIn(c);
      const change = async (form: URLSearchParams): Promise<string> => {
        const values = filledIn(form);
        const { value, from, reason } = parse(ruleChange, { ...values, value: typed(rule, values.value) });
        await changeRules(database, [readRuleChange(rule.key, value, from)], actor.name, reason);
        return `/rules/${rule.key}`;
      };
      return answerForm(c, change, (posted) => rulePage(c, rule, posted));
    });
  },
};

const ruleIn = (c: Context): Rule => rules.get(c.req.param('key') ?? '') ?? refuse('key', 'is not a rule', 'not-found');

const isTable = ({ form, key }: Rule): boolean =>
  typeof form === 'object' && !Array.isArray(form) && !isLetterhead(key);

/** What was typed, as the rule's kind of value. Whatever does not fit is left for the rule's schema to refuse. */
function typed(rule: Rule, text = ''): unknown {
  if (rule.form === 'count') return /^\d+$/.test(text) ? Number(text) : text;
  if (rule.form === 'flag') return text === 'true' || (text === 'false' ? false : text);
  if (rule.form !== 'decimal') return isTable(rule) ? parseJson(text, 'value') : text;
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    const whole = text.replace(/[.,]/, '');
    const decimals = `${text}0`;
    refuse(
      'value',
      t(
        `Es ambiguo: escriba ${whole} si son miles o ${decimals} si son decimales.`,
        `This is ambiguous: write ${whole} for thousands or ${decimals} for decimals.`,
      ),
    );
  }
  return text.replace(',', '.');
}

function shown(rule: Rule, value: unknown): Child {
  if (value === null) return <span class="badge">{t('Sin definir', 'Not set')}</span>;
  if (typeof value === 'boolean') return yesOrNo(value);
  if (typeof value === 'object')
    return <pre>{JSON.stringify(value, null, 1).replace(/\n {2,}|\n (?=[}\]])/g, ' ')}</pre>;
  if (rule.form === 'decimal') return formatNumber(countryOf(rule), String(value), Infinity);
  const worded = regimes
    .flatMap(({ processes }) => processes)
    .map(({ words }) => phrase(words, 'codes', String(value)))
    .find(Boolean);
  return worded && Array.isArray(rule.form) ? t(...worded) : String(value);
}

async function listPage(c: Context): Promise<Response> {
  const views = new Map((await listRules(visit().database)).map((view) => [view.key, view]));
  const wanted = c.req.query('q') ?? '';
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const matches = ({ title, key, clause }: Rule): boolean =>
    fold(`${title} ${key} ${clause}`).includes(fold(wanted.trim()));
  const groups = GROUPS.map(({ title, rules }) => ({ title, rules: rules.filter(matches) })).filter(
    ({ rules }) => rules.length,
  );
  const title = t('Reglas', 'Rules');
  return page(
    c,
    title,
    <>
      <h1>{title}</h1>
      <form class="filters">
        <Field label={t('Nombre o cláusula', 'Name or clause')}>
          <input name="q" value={wanted} />
        </Field>
        <button class="quiet">{t('Filtrar', 'Filter')}</button>
      </form>
      {!groups.length && <p class="card empty">{t('Ninguna regla coincide.', 'No rule matches.')}</p>}
      {groups.map((group) => (
        <section class="card">
          <h2>{t(...group.title)}</h2>
          <table class="rules">
            <thead>
              <tr>
                <th>{t('Regla', 'Rule')}</th>
                <th class="number">{t('Valor de hoy', "Today's value")}</th>
              </tr>
            </thead>
            <tbody>
              {group.rules.map((rule) => (
                <RuleRow rule={rule} view={views.get(rule.key)!} />
              ))}
            </tbody>
          </table>
        </section>
      ))}
    </>,
  );
}

function RuleRow({ rule, view }: { rule: Rule; view: RuleView }): Html {
  const from = inForceSince(view);
  return (
    <tr>
      <td>
        <a href={`/rules/${rule.key}`}>{t(...rule.title)}</a>{' '}
        {view.changes.length > 0 && <span class="badge">{t('Con cambios', 'Changed')}</span>}
        <small>
          {countryOf(rule)} · {rule.clause}
        </small>
      </td>
      <td class="number">
        {isTable(rule) && view.value !== null ? t('Tabla', 'Table') : shown(rule, view.value)}
        {from && (
          <small>
            {t('desde', 'from')} {formatDate(from)}
          </small>
        )}
      </td>
    </tr>
  );
}

async function rulePage(c: Context, rule: Rule, posted: Posted): Promise<Response> {
  const { database, actor } = visit();
  const view = (await listRules(database)).find(({ key }) => key === rule.key)!;
  const country = countryOf(rule);
  const title = t(...rule.title);
  const body = (
    <>
      <h1>{title}</h1>
      <p class="muted">
        {rule.clause} · {rule.key}
      </p>
      <div class="columns">
        <section class="card">
          <h2>{t('Valor de hoy', "Today's value")}</h2>
          <div class="scroll">{shown(rule, view.value)}</div>
          <div class="scroll">
            <table>
              <thead>
                <tr>
                  <th>{t('Desde', 'From')}</th>
                  <th>{t('Valor', 'Value')}</th>
                  <th>{t('Origen', 'Source')}</th>
                </tr>
              </thead>
              <tbody>
                {view.values.map(({ from, value }) => (
                  <tr>
                    <td>
                      <time>{formatDate(from)}</time>
                    </td>
                    <td>{shown(rule, value)}</td>
                    <td>{t('Norma o valor inicial', 'The law or the default')}</td>
                  </tr>
                ))}
                {view.changes.map(({ from, value, actor, reason, madeAt }) => (
                  <tr>
                    <td>
                      <time>{formatDate(from)}</time>
                    </td>
                    <td>{shown(rule, value)}</td>
                    <td class="prose">
                      {reason}
                      <small>
                        {actor}, {formatTime(country, madeAt)}
                      </small>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </section>
        {may(actor, 'operate') && (
          <Form action={`/rules/${rule.key}`} class="card">
            <h2>{t('Cambiar el valor', 'Change the value')}</h2>
            <OtherFaults posted={posted} fields={['value', 'from', 'reason']} />
            <Field
              label={t('Nuevo valor', 'New value')}
              error={posted.faults.get('value')}
              hint={rule.form === 'decimal' ? t('Sin separador de miles.', 'With no thousands separator.') : undefined}
            >
              <ValueInput rule={rule} text={posted.form.get('value')} current={view.value} />
            </Field>
            <Field
              label={t('Rige desde', 'In force from')}
              error={posted.faults.get('from')}
              hint={t(
                'Un plazo sigue el valor del día en que empezó.',
                'A term keeps the value of the day on which it began.',
              )}
            >
              <input type="date" name="from" value={posted.form.get('from') ?? todayFor(rule)} required />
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

function ValueInput({ rule, text, current }: { rule: Rule; text: string | null; current: unknown }): Html {
  const options: unknown[] | false = rule.form === 'flag' ? [true, false] : Array.isArray(rule.form) && rule.form;
  if (isTable(rule))
    return (
      <textarea name="value" rows={12} required>
        {text ?? JSON.stringify(current, null, 2)}
      </textarea>
    );
  if (!options) return <input name="value" value={text ?? ''} required />;
  return (
    <select name="value">
      {options.map((option) => (
        <option value={String(option)} selected={String(option) === (text ?? String(current))}>
          {shown(rule, option)}
        </option>
      ))}
    </select>
  );
}
