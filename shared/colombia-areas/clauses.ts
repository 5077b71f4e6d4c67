export const creg058 = (clause: string): string => `Resolución CREG 058 de 2008, ${clause}`;
