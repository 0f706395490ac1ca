import { launch } from 'puppeteer-core';
import { need } from '../support/needs.js';

export async function startFirefox() {
  const browser = await launch({
    browser: 'firefox',
    executablePath: need('firefox'),
    timeout: 0,
  });
  let page;
  return {
    /** Puppeteer can lose track of a tab's navigations after Back, so each test gets a new one. */
    async renew() {
      await page?.close();
      page = await browser.newPage();
    },
    goto: (address) => page.goto(address, { timeout: 0 }),
    evaluate: (code, ...args) => page.evaluate(code, ...args),
    click: (selector) => page.click(selector),
    press: (key) => page.keyboard.press(key),
    resize: (width, height) => page.setViewport({ width, height }),
    close: () => browser.close(),
  };
}
