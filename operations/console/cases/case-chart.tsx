import { processNamed } from '../../../shared/catalogue.ts';
import { standingSteps, type CaseFileView } from '../../../shared/views.ts';
import { CaseCharts } from '../../documents/chart.tsx';
import { visit, type Html } from '../page/visit.ts';

/** The charts that the case's process declares, once there is something to draw. */
export function CaseChart({ file }: { file: Pick<CaseFileView, 'process' | 'timeline'> }): Html {
  if (!processNamed(file.process).charts?.some((make) => make(standingSteps(file.timeline)))) return <></>;
  return (
    <section class="card">
      <CaseCharts file={file} language={visit().language} />
    </section>
  );
}
