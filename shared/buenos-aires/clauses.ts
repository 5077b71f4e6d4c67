/** A clause of Subanexo A, "Régimen Tarifario y Normas de Aplicación del Cuadro Tarifario": `art. 27`, `8.1.2`. */
export const subanexo = (clause: string): string => `Subanexo A ${clause}`;

/** The text bears no date, so its values are dated from the year of the first concessions under Ley 11.769. */
export const SUBANEXO_SINCE = '1997-01-01';
