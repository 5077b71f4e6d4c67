import {
  importInPath,
  importOptions,
  importView,
  listedImport,
  voidingRequest,
  voidingView,
  type ImportOptions,
  type ImportProgress,
} from '../../shared/imports.ts';
import { paging } from '../../shared/requests.ts';
import type { Actor } from '../../shared/roles.ts';
import { pageOf } from '../../shared/views.ts';
import type { Database } from '../../store/database.ts';
import { listImports, readImport } from '../../store/import-list.ts';
import { voidImport } from '../../store/import-voiding.ts';
import { spoolBody } from '../files/bytes.ts';
import { demandImporter, importFile } from '../files/import.ts';
import { endpoint, takesFile } from './endpoint.ts';
import { problemFor } from './problems.ts';

const LINES = 'application/x-ndjson';
const REPORT_EVERY_MS = 250;

/**
 * Imports the request's body. A caller who accepts JSON Lines gets `{"progress"}` lines, which also keep a proxy from
 * hanging up, and last `{"result"}` or `{"problem"}`.
 */
export async function answerImport(
  database: Database,
  actor: Actor,
  request: Request,
  options: ImportOptions,
): Promise<Response> {
  demandImporter(actor, options);
  const file = await spoolBody(request);
  let progress: ImportProgress = { phase: 'waiting', share: 0 };
  const done = importFile(database, actor, file, options, (now) => (progress = now)).finally(() => file.close());
  if (!request.headers.get('accept')?.includes(LINES)) return Response.json(await done);

  // A caller who leaves does not stop the import: it ends whole or not at all, and is safe to send again.
  let timer: NodeJS.Timeout | undefined;
  const stop = (): void => (timer = void clearInterval(timer));
  const lines = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (line: object): void => controller.enqueue(Buffer.from(`${JSON.stringify(line)}\n`));
      timer = setInterval(() => send({ progress }), REPORT_EVERY_MS);
      void done
        .then(
          (result) => ({ result }),
          async (error: Error) => ({ problem: (await problemFor(error).json()) as unknown }),
        )
        .then((last) => {
          if (!timer) return;
          stop();
          send(last);
          controller.close();
        });
    },
    cancel: stop,
  });
  return new Response(lines, { headers: { 'content-type': LINES, 'cache-control': 'no-store' } });
}

export const importEndpoints = [
  endpoint({
    name: 'importFile',
    method: 'post',
    path: '/v1/imports',
    summary: 'Store one event for each row of a CSV, xlsx or JSON Lines file, whole or not at all',
    needs: 'send',
    query: importOptions,
    ...takesFile,
    answer: importView,
    handle: ({ database, actor, request, query }) => answerImport(database, actor, request, query),
  }),
  endpoint({
    name: 'listImports',
    method: 'get',
    path: '/v1/imports',
    summary: 'Imports, newest first',
    needs: 'read',
    query: paging,
    answer: pageOf(listedImport),
    handle: ({ database, query }) => listImports(database, query),
  }),
  endpoint({
    name: 'getImport',
    method: 'get',
    path: '/v1/imports/{id}',
    summary: 'One import: its file, rows and totals, and how much of it is voided',
    needs: 'read',
    params: importInPath,
    answer: listedImport,
    handle: ({ database, params }) => readImport(database, params.id),
  }),
  endpoint({
    name: 'voidImport',
    method: 'post',
    path: '/v1/imports/{id}/voiding',
    summary: 'Void the events that an import stored, for about a second. Repeat it until `isFinished`',
    needs: 'send',
    params: importInPath,
    body: voidingRequest,
    answer: voidingView,
    handle: ({ database, actor, params, body }) => voidImport(database, params.id, actor, body.reason),
  }),
];
