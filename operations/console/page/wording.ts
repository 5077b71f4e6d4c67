// A process's words with their blanks filled as people read them.
import type { Data, Party } from '../../../shared/cases.ts';
import { processes, processNamed, rules } from '../../../shared/catalogue.ts';
import { fieldLabel, fieldWords } from '../../../shared/field-words.ts';
import { capitalised } from '../../../shared/letters.ts';
import { phrase, say, type Phrase, type Words } from '../../../shared/words.ts';
import { formatDate, formatMoney, formatMonth, formatNumber, formatTime } from './format.ts';
import { language, t } from './visit.ts';

export const PARTY_WORDS: Record<Party, Phrase> = {
  company: ['La empresa', 'The company'],
  customer: ['El cliente', 'The customer'],
  authority: ['La autoridad', 'The authority'],
  agent: ['Otro agente', 'Another agent'],
};

export const yesOrNo = (value: boolean): string => (value ? t('Sí', 'Yes') : t('No', 'No'));

export function sentence(process: string, group: keyof Words, name: string, data: Data = {}): string {
  const { words, country } = processNamed(process);
  const template = phrase(words, group, name)?.[0] ?? '';
  const shown = Object.entries(data).map(([field, value]) => {
    const isMoney = isDecimal(value) && [`$ {${field}}`, `S/ {${field}}`].some((blank) => template.includes(blank));
    return [field, isMoney ? formatMoney(country, value).replace(/^\S+\s/, '') : figure(process, field, value)];
  });
  return capitalised(say(words, group, name, language(), Object.fromEntries(shown)));
}

const DECIMAL = /^-?\d+(\.\d+)?$/;
const isDecimal = (value: unknown): value is string => typeof value === 'string' && DECIMAL.test(value);

/** Dates and decimals are formatted. Anything else, and any number that only names something, stays as it is. */
function figure(process: string, field: string, value: unknown): unknown {
  const { country } = processNamed(process);
  if (Array.isArray(value)) return value.map((one) => figure(process, field, one));
  if (typeof value !== 'string' || /^(id|year|subject|bills)$|Ids?$/.test(field)) return value;
  if (DECIMAL.test(value)) return formatNumber(country, value);
  if (/^\d{4}-(0[1-9]|1[0-2])$/.test(value)) return formatMonth(value);
  if (!/^\d{4}-\d\d-\d\d($|T)/.test(value) || Number.isNaN(Date.parse(value))) return value;
  return value.includes('T') ? formatTime(country, value) : formatDate(value);
}

/** One value of a step's data. */
export function valueText(process: string, field: string, value: unknown): string {
  if (typeof value === 'boolean') return yesOrNo(value);
  const text = String(figure(process, field, value) ?? '—');
  return field.endsWith('Id') ? text : codeText(process, text);
}

/** An event may reach two processes, of which only one has words for its codes. */
export function codeText(process: string, code: string): string {
  const own = processNamed(process);
  const kin = [own, ...processes.filter(({ regime }) => regime === own.regime)];
  const found = kin.map(({ words }) => phrase(words, 'codes', code)).find(Boolean) ?? entry(CODE_WORDS, code);
  return found ? t(...found) : code;
}

/** The name of an event's field, a step's datum or a rule value. */
export function fieldText(name: string): string {
  const found = entry(DATA_WORDS, name) ?? rules.get(name)?.title;
  return found && !Object.hasOwn(fieldWords, name) ? capitalised(t(...found)) : fieldLabel(name, language());
}

export const hasFieldText = (name: string): boolean => fieldText(name) !== name;

const entry = (table: Record<string, Phrase>, name: string): Phrase | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const CODE_WORDS: Record<string, Phrase> = {
  ...PARTY_WORDS,
  superintendencia: ['La Superintendencia', 'The Superintendencia'],
  domestic: ['doméstico', 'domestic'],
  'non-domestic': ['no doméstico', 'non-domestic'],
  lighting: ['alumbrado', 'lighting'],
  appliance: ['artefacto', 'appliance'],
};

/** Names that steps and workings use, and no event does. */
const DATA_WORDS: Record<string, Phrase> = {
  owedBy: ['a cargo de', 'owed by'],
  dueAt: ['vence', 'due at'],
  was: ['antes vencía', 'was due'],
  causes: ['causales', 'causes'],
  because: ['motivo', 'because'],
  concept: ['concepto', 'concept'],
  debt: ['deuda', 'debt'],
  fee: ['cargo', 'fee'],
  credit: ['saldo a favor', 'credit'],
  principal: ['capital', 'principal'],
  interest: ['intereses', 'interest'],
  surcharge: ['recargo por mora', 'surcharge'],
  days: ['días', 'days'],
  businessDays: ['días hábiles', 'business days'],
  hours: ['horas', 'hours'],
  rate: ['tasa', 'rate'],
  dailyRate: ['tasa diaria', 'daily rate'],
  energyKwh: ['energía (kWh)', 'energy (kWh)'],
  notice: ['aviso', 'notice'],
};
