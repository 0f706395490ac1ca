import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/programs.js';

export default defineConfig({
  testDir: 'tests',
  testMatch: '**/*.spec.js',
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  // A test that passes only at its second try is listed as flaky, and is a fault to mend.
  retries: process.env.CI ? 1 : 0,
  workers: 2,
  // Generous, so that a busy machine fails nothing. A passing test never waits this long.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: {
    launchOptions: {
      executablePath: findChromium(),
      // Scrollbars take room, as they do for most users.
      ignoreDefaultArgs: ['--hide-scrollbars'],
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--disable-gpu',
        // Chromium draws parts of its own window as web pages, which doubles the cost of every test.
        '--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,PaintHolding,HttpsUpgrades,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,AimEnabled,LensOverlay',
      ],
    },
  },
});
