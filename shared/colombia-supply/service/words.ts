export const sharedSteps = {
  repeated: ['Hecho ya registrado: no cambia nada', 'Already recorded: nothing changes'],
  'notice.ordered': ['Carta lista para enviar', 'Letter ready to send'],
} as const;

export const sharedOrders = { notice: ['Carta', 'Letter'] } as const;
