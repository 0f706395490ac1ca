import { guard } from '../../stores/guard.js';

/** For the log and the developer tools. */
export interface Observer {
  /** Before the event's reducers run. */
  event?(name: string, payload: unknown): void;
  change?(label: string, oldValue: unknown, value: unknown): void;
  /** After they have run. */
  reduced?(name: string, payload: unknown): void;
}

export const observers = new Set<Observer>();

export function tellObservers(tell: (observer: Observer) => void): void {
  for (const observer of observers) guard('An observer of events', () => tell(observer));
}
