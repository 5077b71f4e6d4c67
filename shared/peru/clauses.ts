import type { LocalDate } from '../time.ts';

/** A section of Part II of the JARU's Lineamientos Resolutivos (Resolución 002-2009-OS/JARU): `II.4.1`, `Anexo 1`. */
export const jaru = (clause: string): string => `Lineamientos JARU ${clause}`;

/** A clause of the Norma DGE "Reintegros y Recuperos de Energía Eléctrica" (RM 571-2006-MEM/DM). */
export const rr = (clause: string): string => `Norma RR ${clause}`;

/** The day from which a claim is filed under the second directive. */
export const SECOND_DIRECTIVE = '2015-05-23';

/** The claims directive in force on a date. */
export const directive = (on: LocalDate): string =>
  `Directiva ${on < SECOND_DIRECTIVE ? '671-2007' : '269-2014'}-OS/CD`;

/** An article of the second directive. The first is numbered otherwise, so before it only its name is given. */
export const article = (number: string, on: LocalDate): string =>
  on < SECOND_DIRECTIVE ? directive(on) : `${directive(on)} art. ${number}`;
