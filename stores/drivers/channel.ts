import type { DriverNotice } from './driver.js';

export interface Channel {
  tell(key: string): void;
  watch(this: void, notice: DriverNotice): void;
}

/** Carries change notices between tabs, for drivers that have none of their own. */
export function createChannel(name: string): Channel {
  let channel: BroadcastChannel | undefined;
  const open = (): BroadcastChannel | undefined => {
    // An open channel would keep a Node process alive.
    if (globalThis.document && globalThis.BroadcastChannel) channel ??= new BroadcastChannel(`cabinet:${name}`);
    return channel;
  };
  return {
    tell: (key) => open()?.postMessage(key),
    watch: (notice) => open()?.addEventListener('message', ({ data }: MessageEvent<string>) => notice('update', data)),
  };
}
