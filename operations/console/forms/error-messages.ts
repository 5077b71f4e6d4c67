import { t } from '../page/visit.ts';
import { fieldText } from '../page/wording.ts';

const MESSAGES: [pattern: RegExp, es: string, en?: string][] = [
  [/^is required$|^must not be empty|received undefined|^is required of.*/, 'Falta este dato.', 'This is required.'],
  [/^Invalid option/, 'Elija una opción.', 'Choose an option.'],
  [
    /^is ambiguous/,
    'No se sabe si son miles o decimales: escríbalo sin separador de miles.',
    'This may be thousands or decimals: type it without a thousands mark.',
  ],
  [
    /^must be a decimal number that is not neg/,
    'Escriba un número que no sea negativo.',
    'Type a number that is not negative.',
  ],
  [/^must be a decimal/, 'Escriba un número.', 'Type a number.'],
  [/^must be a whole number$|expected (number|int)/, 'Escriba un número entero.', 'Type a whole number.'],
  [/^must be a whole number from (\d+) to (\d+)$/, 'Escriba un número entero de $1 a $2.'],
  [/^must be more than zero/, 'Debe ser mayor que cero.'],
  [/^must be from (\S+) to (\S+)$/, 'Debe estar entre $1 y $2.'],
  [/^must be a date in the years (\d+) to (\d+)/, 'El año debe estar entre $1 y $2.'],
  [/^must be a date/, 'Escriba una fecha que exista.', 'Type a date that exists.'],
  [/^must be a month/, 'Escriba un mes, como 2026-03.'],
  [/in the future$/, 'No puede estar en el futuro.', 'It cannot be in the future.'],
  [/^must have at most (\d+) characters/, 'Admite hasta $1 caracteres.'],
  [/^must not hold control/, 'Tiene caracteres de control.'],
  [/^must not be before (\w+)$/, 'No puede ser anterior a «$1».', 'It must not be before “$1”.'],
  [/^must not exceed (\w+)$/, 'No puede superar «$1».', 'It must not exceed “$1”.'],
  [/is already voided$/, 'Ese evento ya está anulado.', 'That event is already voided.'],
  [/has not arrived yet$/, 'Ese evento aún no ha llegado.', 'That event has not arrived yet.'],
  [
    /is already known with other content$/,
    'Este formulario ya se envió con otros datos.',
    'This form was already sent with other data.',
  ],
  [
    /^a preview looks at most (\d+) days/,
    'La vista previa llega hasta $1 días adelante.',
    'A preview looks at most $1 days ahead.',
  ],
  [
    /cannot be previewed/,
    'Esto alcanza a un proceso que no tiene vista previa.',
    'This reaches a process that has no preview.',
  ],
  [/^Too small.*?>=?(\d+)/, 'El mínimo es $1.'],
  [/^Too big.*?<=?(\d+)/, 'El máximo es $1.'],
];

/** Why a rule value cannot work. */
const CAUSES: Record<string, string> = {
  'a calculation divides by it': 'un cálculo divide por este valor',
  'a mean is taken over that many months': 'es el número de meses de un promedio',
  'a term of no length would renew without end': 'un plazo sin duración se renovaría sin fin',
  'every month must have that day': 'ese día debe existir en todos los meses',
  'it is a percentile': 'es un percentil',
};

/** A schema's message, which is written for a programmer, in the words of someone at a form. A whole sentence stands. */
export function errorMessage(message: string): string {
  if (/^\p{Lu}.*\.$/u.test(message)) return message;
  const [, key, least, most, cause] = /^(\S+) must be (?:at least|from) (\d+)(?: to (\d+))?: (.+)$/.exec(message) ?? [];
  if (cause) {
    const range = most ? `estar entre ${least} y ${most}` : `ser al menos ${least}`;
    return t(`${key} debe ${range}: ${CAUSES[cause] ?? cause}.`, `${message}.`);
  }
  for (const [pattern, es, en = `It ${message}.`.replace('It Too', 'Too')] of MESSAGES) {
    const match = pattern.exec(message);
    if (match) return t(es, en).replace(/\$(\d)/g, (_, group: string) => fieldText(match[Number(group)] ?? ''));
  }
  return t(`No es válido (${message}).`, `It ${message}.`);
}
