import { currentEngine, type Engine } from '../bridge.js';

type Scheduled = { scheduler?: () => void };

/** An effect as Vue 3.2 and later make it, or as Vue 3.1 in older Alpines does. */
type Runner = (() => void) & { effect?: Scheduled; options?: Scheduled };

/** Runs a function, and tells at once when something that it read changes. */
export class Tracker {
  #onChange: () => void;
  #watching?: { engine: Engine; runner: Runner };

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Whether all that the last run read is known to be unchanged. */
  get isCurrent(): boolean {
    return !!this.#watching && this.#watching.engine === currentEngine();
  }

  run(task: () => void): void {
    this.stop();
    const engine = currentEngine();
    if (!engine) return task();

    let isArmed = false;
    const runner = engine.effect(() => isArmed && task()) as Runner;
    const scheduled = runner.effect ?? runner.options;
    // Alpine would wait a tick, in which a cached value is wrong. Where that cannot be changed, nothing is cached.
    if (!scheduled) return task();
    scheduled.scheduler = () => {
      this.stop();
      this.#onChange();
    };
    isArmed = true;
    this.#watching = { engine, runner };
    runner();
  }

  stop(): void {
    this.#watching?.engine.release(this.#watching.runner as never);
    this.#watching = undefined;
  }
}
