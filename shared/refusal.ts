export interface Problem {
  /** Where in the input, as a path: `events[3].data.amount`. Empty for the input as a whole. */
  field: string;
  message: string;
}

export type RefusalKind = 'invalid' | 'conflict' | 'not-found' | 'too-large' | 'forbidden' | 'unavailable';

/** Input that cannot be accepted. Its message is for the person who sent it; any other error is our fault. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly problems: Problem[];
  readonly kind: RefusalKind;

  constructor(problems: Problem[], kind: RefusalKind = 'invalid') {
    super(problems.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('\n'));
    this.problems = problems;
    this.kind = kind;
  }
}

export function refuse(field: string, message: string, kind?: RefusalKind): never {
  throw new Refusal([{ field, message }], kind);
}
