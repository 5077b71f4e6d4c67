// Words that the processes about a supply contract share.
export const notice = { notice: ['Comunicación al cliente', 'Notice to the customer'] } as const;
export const charge = { charge: ['Cargo en la factura', 'Charge on the bill'] } as const;
export const orderSteps = {
  'notice.ordered': ['Se comunica al cliente: {notice}', 'The customer is told: {notice}'],
  'charge.ordered': ['Se factura $ {amount} por {concept}', '$ {amount} is billed for {concept}'],
} as const;
export const pricesTask = {
  'load-prices': ['Cargar el cuadro tarifario que falta y reintentar', 'Load the missing schedule and try again'],
} as const;
export const answers = {
  grant: ['otorgar', 'grant'],
  decline: ['no hacer lugar', 'decline'],
  retry: ['reintentar', 'try again'],
} as const;
