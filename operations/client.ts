import type { BrakeLimits, BrakeView } from '../shared/brakes.ts';
import type { PlazosEvent } from '../shared/event-inputs.ts';
import type { ListedImport, VoidingView } from '../shared/imports.ts';
import { refuse, Refusal, type Problem } from '../shared/refusal.ts';
import type { Decision, NewKey } from '../shared/requests.ts';
import type { ModeRequest, ModeView } from '../shared/shadow/modes.ts';
import type { ReportPart, ReportRow, ReportView } from '../shared/shadow/report.ts';
import type * as View from '../shared/views.ts';
import { refusalKindOf } from './api/statuses.ts';

/** The service checks filters, so they travel as the text that the user gave. */
export type Filter = Record<string, string | undefined>;

const ANSWER_WITHIN_MS = 120_000;

/** The HTTP API from another process. What the service refuses is thrown as a `Refusal`. */
export class PlazosClient<Event = PlazosEvent> {
  readonly url: string;
  readonly key: string;

  constructor({ PLAZOS_URL, PLAZOS_PORT, PLAZOS_API_KEY }: Record<string, string | undefined> = process.env) {
    this.url = (PLAZOS_URL || `http://127.0.0.1:${PLAZOS_PORT || 8480}`).replace(/\/+$/, '');
    if (!/^https?:\/\//.test(this.url) || !URL.canParse(this.url)) {
      refuse('PLAZOS_URL', 'must be an address such as http://127.0.0.1:8480');
    }
    this.key = PLAZOS_API_KEY?.trim() || refuse('PLAZOS_API_KEY', 'is not set. The first `plazos serve` prints a key');
    if (!/^[!-~]+$/.test(this.key)) refuse('PLAZOS_API_KEY', 'holds characters that no key has');
  }

  send(events: readonly Event[], rehearsal?: string): Promise<View.IntakeView> {
    return this.post(rehearsal ? ['rehearsals', rehearsal, 'events'] : ['events'], events);
  }

  cases(filter: Filter): Promise<View.Page<View.CaseView>> {
    return this.get(['cases'], filter);
  }

  /** Say `summary: false` when polling, since an account's is worked out on each request. */
  case(id: string, { summary = true } = {}): Promise<View.CaseFileView> {
    return this.get(['cases', id], summary ? {} : { summary: 'false' });
  }

  /** An order's letter, as a page of HTML. Fetching a suspension record quotes its amounts. */
  async letter(orderId: string): Promise<string> {
    const response = await this.request(['orders', orderId, 'letter'], {}, { method: 'GET' });
    return response.ok ? response.text() : this.answerOf(response);
  }

  billingCycles(filter: Filter = {}): Promise<View.Page<View.CycleView>> {
    return this.get(['billing-cycles'], filter);
  }

  billingCycle(id: string): Promise<View.CycleView> {
    return this.get(['billing-cycles', id]);
  }

  settlements(filter: Filter): Promise<View.Page<View.StepView>> {
    return this.get(['settlements'], filter);
  }

  lostCases(filter: Filter = {}): Promise<View.Page<{ id: string; noticedAt: string }>> {
    return this.get(['lost-cases'], filter);
  }

  rebuild(id: string, reason: string): Promise<{ id: string }> {
    return this.post(['cases', id, 'rebuild'], { reason });
  }

  /** What these events would lead to. Nothing is stored. */
  preview(request: {
    events?: object[];
    cases?: string[];
    until?: string;
    rehearsal?: string;
  }): Promise<View.PreviewView> {
    return this.post(['previews'], request);
  }

  rebuildAll(reason: string): Promise<{ sweeping: boolean }> {
    return this.post(['sweep'], { reason });
  }

  sweep(): Promise<{ sweeping: boolean }> {
    return this.get(['sweep']);
  }

  deadlines(filter: Filter): Promise<View.Page<View.DeadlineView>> {
    return this.get(['deadlines'], filter);
  }

  tasks(filter: Filter): Promise<View.Page<View.TaskView>> {
    return this.get(['tasks'], filter);
  }

  decide(task: string, decision: Decision): Promise<View.IntakeView> {
    return this.post(['tasks', task, 'decision'], decision);
  }

  orders(filter: Filter): Promise<View.Page<View.OrderView>> {
    return this.get(['orders'], filter);
  }

  /** Give `next` as `after` once the page is handled. */
  feed(filter: Filter): Promise<View.FeedView> {
    return this.get(['orders', 'feed'], filter);
  }

  rehearsals(filter: Filter): Promise<View.Page<View.RehearsalView>> {
    return this.get(['rehearsals'], filter);
  }

  rehearsal(id: string): Promise<View.RehearsalFileView> {
    return this.get(['rehearsals', id]);
  }

  rules(filter: Filter): Promise<View.Page<View.RuleView>> {
    return this.get(['rules'], filter);
  }

  changeRule(key: string, change: { value: unknown; from: string; reason: string }): Promise<View.RuleView> {
    return this.post(['rules', key], change);
  }

  holidays(filter: Filter): Promise<View.Page<View.HolidayView>> {
    return this.get(['holidays'], filter);
  }

  changeDay(change: {
    country: string;
    date: string;
    businessDay: boolean;
    reason: string;
  }): Promise<View.HolidayView> {
    return this.post(['holidays'], change);
  }

  imports(filter: Filter = {}): Promise<View.Page<ListedImport>> {
    return this.get(['imports'], filter);
  }

  import(id: string): Promise<ListedImport> {
    return this.get(['imports', id]);
  }

  /** Works for about a second. Call it again until the answer `isFinished`. */
  voidImport(id: string, reason: string): Promise<VoidingView> {
    return this.post(['imports', id, 'voiding'], { reason });
  }

  brakes(): Promise<View.Page<BrakeView>> {
    return this.get(['brakes']);
  }

  changeBrake(regime: string, change: 'engagement' | 'release' | 'limits', body: BrakeLimits): Promise<BrakeView> {
    return this.post(['brakes', regime, change], body);
  }

  modes(): Promise<View.Page<ModeView>> {
    return this.get(['modes']);
  }

  /** With how many orders of each kind would leave on going live. */
  mode(regime: string): Promise<ModeView> {
    return this.get(['modes', regime]);
  }

  setMode(regime: string, change: ModeRequest): Promise<ModeView> {
    return this.post(['modes', regime], change);
  }

  shadowReport(regime: string, filter: Filter = {}): Promise<ReportView> {
    return this.get(['modes', regime, 'report'], filter);
  }

  shadowReportRows<Part extends ReportPart>(
    regime: string,
    part: Part,
    filter: Filter = {},
  ): Promise<View.Page<ReportRow<Part>>> {
    return this.get(['modes', regime, 'report', part], filter);
  }

  shadowReportFile(regime: string, part: ReportPart, filter: Filter = {}): Promise<AsyncIterable<Uint8Array>> {
    return this.download(['modes', regime, 'report', part, 'file'], filter);
  }

  /** A `month` of Colombian petitions and appeals, as a spreadsheet. */
  petitionsFile(filter: Filter): Promise<AsyncIterable<Uint8Array>> {
    return this.download(['reports', 'petitions'], filter);
  }

  keys(): Promise<View.Page<View.KeyView>> {
    return this.get(['keys']);
  }

  createKey(key: NewKey): Promise<View.NewKeyView> {
    return this.post(['keys'], key);
  }

  revokeKey(name: string, reason: string): Promise<View.KeyView> {
    return this.post(['keys', name, 'revocation'], { reason });
  }

  private async get<Answer>(path: string[], filter: Filter = {}): Promise<Answer> {
    return this.answerOf(await this.request(path, filter, { method: 'GET' }));
  }

  private async download(path: string[], filter: Filter): Promise<AsyncIterable<Uint8Array>> {
    const response = await this.request(path, filter, { method: 'GET' });
    return response.ok && response.body ? response.body : this.answerOf(response);
  }

  private async post<Answer>(path: string[], body: unknown): Promise<Answer> {
    return this.answerOf(await this.request(path, {}, { method: 'POST', body: JSON.stringify(body) }));
  }

  private request(path: string[], filter: Filter, init: RequestInit): Promise<Response> {
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(filter)) if (value !== undefined) query.set(name, value);
    return fetch(`${this.url}/v1/${path.map(encodeURIComponent).join('/')}${query.size ? `?${query}` : ''}`, {
      ...init,
      headers: { authorization: `Bearer ${this.key}`, 'content-type': 'application/json' },
      redirect: 'manual',
      signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
    }).catch((error: Error & { cause?: { code?: string } }) => {
      const cause = error.cause?.code ?? error.message;
      return refuse(
        '',
        `Plazos does not answer at ${this.url} (${cause}). Start it, or set PLAZOS_URL.`,
        'unavailable',
      );
    });
  }

  private async answerOf<Answer>(response: Response): Promise<Answer> {
    const answer = (await response.json().catch(() => undefined)) as
      { detail?: string; errors?: Problem[] } | undefined;
    if (response.ok && answer) return answer as Answer;
    // A proxy's own 404 says nothing of the request.
    const kind = answer?.detail ? refusalKindOf(response.status) : 'unavailable';
    if (answer?.errors?.length) throw new Refusal(answer.errors, kind);
    return refuse('', answer?.detail ?? `${this.url} answered ${response.status}, and not as Plazos would.`, kind);
  }
}
