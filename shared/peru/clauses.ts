/** A section of Part II of the JARU's Lineamientos Resolutivos (Resolución 002-2009-OS/JARU): `II.4.1`, `Anexo 1`. */
export const jaru = (clause: string): string => `Lineamientos JARU ${clause}`;

/** A clause of the Norma DGE "Reintegros y Recuperos de Energía Eléctrica" (RM 571-2006-MEM/DM). */
export const rr = (clause: string): string => `Norma RR ${clause}`;
