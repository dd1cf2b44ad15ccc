import type { VNode } from 'preact';
import type { Insights } from '../../../protocol/projects/health';
import { Section } from '../layout/section';
import { counted, figure } from '../layout/wording';

type Day = Insights['days'][number];

const series = [
  { key: 'briefings', noun: 'briefing', heading: 'Briefings' },
  { key: 'questions', noun: 'question', heading: 'Questions' },
  { key: 'checkpoints', noun: 'checkpoint', heading: 'Checkpoints' },
] as const;

const dayFormat = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', timeZone: 'UTC' });
const nameOf = (day?: Day): string => (day ? dayFormat.format(new Date(day.day)) : '');
const totalOf = (day: Day, upTo: number = series.length): number =>
  series.slice(0, upTo).reduce((sum, { key }) => sum + day[key], 0);

function Bar({ day, x, peak }: { day: Day; x: number; peak: number }): VNode {
  return (
    <g>
      <title>{`${nameOf(day)}: ${series.map(({ key, noun }) => counted(day[key], noun)).join(', ')}`}</title>
      <rect class="chart-day" x={x} y={0} width={1} height={peak} />
      {series.map(
        ({ key }, index) =>
          day[key] > 0 && (
            <rect key={key} class={key} x={x + 0.1} y={peak - totalOf(day, index + 1)} width={0.8} height={day[key]} />
          ),
      )}
    </g>
  );
}

function DayTable({ days }: { days: Day[] }): VNode {
  return (
    <table class="chart-table">
      <thead>
        <tr>
          {['Day (UTC)', ...series.map(({ heading }) => heading)].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {days.map((day) => (
          <tr key={day.day}>
            <th scope="row">{nameOf(day)}</th>
            {series.map(({ key }) => (
              <td key={key}>{figure(day[key])}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ActivityChart({ days }: { days: Day[] }): VNode {
  const title = `Last ${days.length} days`;
  const active = days.filter((day) => totalOf(day) > 0);
  if (!active.length) {
    return (
      <Section title={title}>
        <p class="empty">No briefings, questions or checkpoints. Each is counted here by its day.</p>
      </Section>
    );
  }
  const peak = Math.max(...active.map((day) => totalOf(day)));
  const totals = series.map(({ key, noun }) => {
    const total = days.reduce((sum, day) => sum + day[key], 0);
    return { key, text: counted(total, noun) };
  });
  const summary = `${totals.map(({ text }) => text).join(', ')} on ${counted(active.length, 'day')}`;
  return (
    <Section title={title} actions={<span class="caption">Up to {figure(peak)} a day</span>}>
      <div>
        <svg
          class="chart"
          role="img"
          aria-label={summary}
          viewBox={`0 0 ${days.length} ${peak}`}
          preserveAspectRatio="none"
        >
          {days.map((day, x) => (
            <Bar key={day.day} day={day} x={x} peak={peak} />
          ))}
        </svg>
        <p class="chart-axis caption">
          <span>{nameOf(days[0])}</span>
          <span>{nameOf(days.at(-1))}</span>
        </p>
      </div>
      <p class="facts">
        {totals.map(({ key, text }) => (
          <span key={key} class={`legend ${key}`}>
            {text}
          </span>
        ))}
      </p>
      <details>
        <summary class="caption">Show as a table</summary>
        <DayTable days={active} />
      </details>
    </Section>
  );
}
