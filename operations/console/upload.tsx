// The page is a form; `assets/upload.js` sends its file as the request's body and shows the progress and the outcome.
import { EVENT_VOIDED } from '../../shared/cases.ts';
import { caselessEvents, processes } from '../../shared/catalogue.ts';
import { eventVoided } from '../../shared/events.ts';
import { fieldLabel } from '../../shared/field-words.ts';
import { parse } from '../../shared/fields.ts';
import { importOptions } from '../../shared/imports.ts';
import type { EventType } from '../../shared/process.ts';
import { demand, maySend } from '../../shared/roles.ts';
import { answerImport } from '../api/imports.ts';
import { FILE_LIMITS } from '../files/cells.ts';
import { rowShape } from '../files/columns.ts';
import { Field, page } from './page/layout.tsx';
import { t, visit, type Html, type Section } from './page/visit.ts';

export const upload: Section = {
  nav: { path: '/import', title: ['Importar', 'Import'], needs: 'send' },
  routes(app) {
    app.get('/import', (c) => {
      demand(visit().actor, 'send');
      return page(c, t('Importar un archivo', 'Import a file'), <UploadPage />);
    });
    app.post('/import', (c) => {
      const { actor, database } = visit();
      demand(actor, 'send');
      return answerImport(database, actor, c.req.raw, parse(importOptions, c.req.query()));
    });
  },
};

function scriptWords(): Record<string, string> {
  return {
    sending: t('Enviando…', 'Sending…'),
    waiting: t('Esperando a que termine otra importación…', 'Waiting for another import to end…'),
    reading: t('Leyendo…', 'Reading…'),
    checking: t('Revisando las filas…', 'Checking the rows…'),
    storing: t('Terminando…', 'Finishing…'),
    imported: t(
      'Archivo importado. Filas nuevas: {stored}. Ya conocidas: {known}.',
      'File imported. New rows: {stored}. Already known: {known}.',
    ),
    tried: t(
      'El archivo está bien y aún no se guardó. Filas nuevas: {stored}. Ya conocidas: {known}.',
      'The file is sound and is not stored yet. New rows: {stored}. Already known: {known}.',
    ),
    see: t('Ver la importación', 'See the import'),
    dayFirst: t('Las fechas se leyeron como día/mes/año.', 'Dates were read as day/month/year.'),
    refused: t(
      'No se guardó nada. Corrija lo siguiente y vuelva a intentarlo.',
      'Nothing was stored. Mend the following and try again.',
    ),
    failed: t(
      'No hubo respuesta, o la sesión caducó. Vuelva a abrir la página: repetir un archivo no duplica nada.',
      'There was no answer, or the session ended. Open the page again: repeating a file doubles nothing.',
    ),
    tooLarge: t('El archivo supera el tamaño máximo.', 'The file is larger than the limit.'),
    where: t('Dónde', 'Where'),
    what: t('Problema', 'Problem'),
    row: t('Fila', 'Row'),
    sample: t('Así se leyeron las primeras filas', 'How the first rows were read'),
  };
}

function TypeOptions(): Html {
  const { actor, language } = visit();
  const groups = [
    ...processes.map(({ title, events }) => ({ title: t(...title), events })),
    { title: t('Titulares, precios y lecturas', 'Customers, prices and readings'), events: caselessEvents },
  ];
  const option = ([name, type]: [string, EventType]): Html => {
    const { properties = {}, required = [] } = rowShape(type);
    const labels = Object.fromEntries(Object.keys(properties).map((field) => [field, fieldLabel(field, language)]));
    const needed = required.map((field) => labels[field]).join(', ');
    return (
      <option
        value={name}
        data-labels={JSON.stringify(labels)}
        data-hint={`${t('Columnas necesarias', 'Columns needed')}: ${needed}`}
      >
        {t(...type.title)}
        {name !== EVENT_VOIDED && ` (${name.slice(0, 2).toUpperCase()})`}
      </option>
    );
  };
  return (
    <>
      {groups.map(({ title, events }) => {
        const types = Object.entries(events).filter(([, type]) => maySend(actor, type));
        return types.length > 0 && <optgroup label={title}>{types.map(option)}</optgroup>;
      })}
      <optgroup label={t('Correcciones', 'Corrections')}>{option([EVENT_VOIDED, eventVoided])}</optgroup>
    </>
  );
}

function UploadPage(): Html {
  const { actor, csrf } = visit();
  const fromFile = <option value="">{t('Según el archivo', 'As the file shows')}</option>;
  const megabytes = FILE_LIMITS.bytes / 2 ** 20;
  return (
    <>
      <h1>{t('Importar un archivo', 'Import a file')}</h1>
      <p class="muted">
        {t(
          'Se guardan todas las filas o ninguna. Importar dos veces el mismo archivo no cambia nada.',
          'Every row is stored, or none. Importing the same file twice changes nothing.',
        )}
      </p>
      <form
        id="upload"
        class="card"
        data-csrf={csrf}
        data-bytes={FILE_LIMITS.bytes}
        data-words={JSON.stringify(scriptWords())}
      >
        <Field label={t('Qué contiene', 'What it holds')} hint="…">
          <select name="type">
            <TypeOptions />
          </select>
        </Field>
        <Field
          label={t('Archivo', 'File')}
          hint={t(`CSV, xlsx o JSON Lines, hasta ${megabytes} MB`, `CSV, xlsx or JSON Lines, up to ${megabytes} MB`)}
        >
          <input type="file" name="file" accept=".csv,.tsv,.txt,.xlsx,.jsonl,.ndjson" required />
        </Field>
        <Field label={t('Motivo', 'Reason')}>
          <input name="reason" maxlength={2000} required={!actor.roles.includes('billing')} />
        </Field>
        <div class="filters">
          <Field label={t('Decimales', 'Decimals')} hint="--decimal">
            <select name="decimal">
              {fromFile}
              <option value="comma">{t('Con coma: 1.234,50', 'Comma: 1.234,50')}</option>
              <option value="point">{t('Con punto: 1,234.50', 'Point: 1,234.50')}</option>
            </select>
          </Field>
          <Field label={t('Fechas', 'Dates')} hint="--dates">
            <select name="dates">
              {fromFile}
              <option value="dmy">{t('Día/mes/año', 'Day/month/year')}</option>
              <option value="mdy">{t('Mes/día/año', 'Month/day/year')}</option>
            </select>
          </Field>
          <Field label={t('Hoja', 'Sheet')} hint="--sheet">
            <input name="sheet" />
          </Field>
          <Field label={t('Omitir columnas', 'Leave out columns')} hint="--ignore">
            <input name="ignore" placeholder={t('Nombre, Dirección', 'Name, Address')} />
          </Field>
        </div>
        <div class="row">
          <button class="quiet" name="dryRun" value="true">
            {t('Probar sin guardar', 'Dry run')}
          </button>
          <button name="dryRun" value="false">
            {t('Importar', 'Import')}
          </button>
        </div>
        <p id="progress" hidden>
          <label>
            <progress max="1" /> <span />
          </label>
        </p>
      </form>
      <noscript>{t('Esta página necesita JavaScript.', 'This page needs JavaScript.')}</noscript>
      <div id="outcome" role="status" />
      <script type="module" src="/assets/upload.js" />
    </>
  );
}
