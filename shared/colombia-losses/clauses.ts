/** A clause of Resolución CREG 172 de 2011, as `art. 11` or `anexo 3.1`. */
export const creg172 = (clause: string): string => `CREG 172/2011 ${clause}`;
