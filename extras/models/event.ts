import { guard } from '../../stores/guard.js';
import { tellObservers } from './activity.js';

/** Calling it runs the reducers that listen to it. */
export type CabinetEvent<Payload = void> = (payload: Payload) => void;

type Reaction = (payload: never) => void;

const reactionsOf = new WeakMap<object, Reaction[]>();

/** `name` shows in the log and in the developer tools. */
export function event<Payload = void>(name = 'event'): CabinetEvent<Payload> {
  const reactions: Reaction[] = [];
  const fire = (payload: Payload): void => {
    tellObservers((observer) => observer.event?.(name, payload));
    for (const react of [...reactions]) guard(`A reducer of "${name}"`, () => react(payload as never));
    tellObservers((observer) => observer.reduced?.(name, payload));
  };
  reactionsOf.set(fire, reactions);
  return Object.defineProperty(fire, 'name', { value: name });
}

export function reactTo<Payload>(source: CabinetEvent<Payload>, reaction: (payload: Payload) => void): void {
  const reactions = reactionsOf.get(source);
  if (!reactions) throw new TypeError('on() takes an event first. Make one with event().');
  reactions.push(reaction);
}
