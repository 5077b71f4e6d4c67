/** Closes every letter that announces a charge for consumption. */
export const MAY_CLAIM =
  'Puede controvertir el valor incluido en la factura mediante una petición. Contra la respuesta proceden el recurso de reposición y, en subsidio, el de apelación.';
