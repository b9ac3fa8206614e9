import { type Answer, type Call, StandIn } from './stand-in';

const success = (data: object): Answer => ({ status: 200, body: { status: 'success', data } });

/** Prometheus's envelope and range limits. It evaluates nothing: `tests/peers` has the real one for that. */
export class PrometheusStandIn extends StandIn {
  /** What any expression gives. */
  series: { metric: Record<string, string>; valueAt(seconds: number): number | string }[] = [];

  get expressions() {
    return this.callsTo('/query_range').map(({ body }) => new URLSearchParams(body).get('query'));
  }

  protected answer({ url, body }: Call): Answer {
    const path = url.pathname.replace('/api/v1', '');
    if (path === '/query')
      return success({ resultType: 'vector', result: [{ metric: {}, value: [0, '3'] }] });
    if (path === '/label/__name__/values')
      return success([...new Set(this.series.map(({ metric }) => metric.__name__))]);
    if (path !== '/query_range') return { status: 404, body: '404 page not found\n' };
    const asked = Object.fromEntries(new URLSearchParams(body));
    const [start, end, step] = [
      Date.parse(asked.start) / 1000,
      Date.parse(asked.end) / 1000,
      Number(asked.step),
    ];
    if ((end - start) / step > 11_000) {
      const error = 'exceeded maximum resolution of 11,000 points per timeseries';
      return { status: 400, body: { status: 'error', errorType: 'bad_data', error } };
    }
    const times = Array.from(
      { length: Math.floor((end - start) / step) + 1 },
      (_, index) => start + index * step,
    );
    const result = this.series.map(({ metric, valueAt }) => ({
      metric,
      values: times.map((time) => [time, String(valueAt(time))]),
    }));
    return success({ resultType: 'matrix', result });
  }
}
