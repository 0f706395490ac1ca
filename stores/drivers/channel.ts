import type { DriverNotice } from './driver.js';

export interface Channel {
  tell(key: string): void;
  watch(this: void, notice: DriverNotice): void;
}

/** Carries change notices between tabs, for drivers that have none of their own. */
export function createChannel(name: string): Channel {
  let channel: BroadcastChannel | undefined;
  return {
    tell: (key) => channel?.postMessage(key),
    watch(notice) {
      if (!globalThis.document) return;
      channel ??= globalThis.BroadcastChannel && new BroadcastChannel(`cabinet:${name}`);
      channel?.addEventListener('message', (event: MessageEvent<string>) => notice('update', event.data));
    },
  };
}
