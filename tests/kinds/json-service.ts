import { type Answer, type Call, StandIn } from '../support/stand-ins/stand-in';
import type { RunningService } from './fixture';

/** A service that takes JSON. `take` throws at whatever the real one would refuse. */
export abstract class JsonService extends StandIn {
  readonly taken: any[] = [];

  protected abstract readonly malformed: Answer;
  protected abstract take(body: any, call: Call): Answer;

  protected answer(call: Call): Answer {
    try {
      if (!call.headers['content-type']?.startsWith('application/json')) return this.malformed;
      const body = JSON.parse(call.body);
      const answer = this.take(body, call);
      if (answer.status < 300) this.taken.push(body);
      return answer;
    } catch {
      return this.malformed;
    }
  }

  running(channel: Pick<RunningService, 'config' | 'secrets' | 'env' | 'vault'>): RunningService {
    return {
      ...channel,
      accepted: () => this.taken.length,
      refuse: (answer) => this.failNext('', answer),
      close: () => this.close(),
    };
  }
}
