import { expect } from '../support/fixtures.js';
import { openMenu, test } from '../support/playground.js';

test.use({ reducedMotion: 'reduce' });

const button = (page, name) => page.getByRole('button', { name });
const names = (page) => page.getByRole('region', { name: 'Products' }).getByRole('heading');
const total = (page) => page.locator('.total b');

async function enter(page, answer = 'Everything') {
  await page.goto('/shop');
  await button(page, answer).click();
}

test('the shopkeeper greets only a first visit', async ({ page }) => {
  await enter(page, 'Something to eat');
  await expect(names(page)).toHaveText(['Cave cheese', 'Heather honey', 'Pine needle tea']);
  await page.reload();
  await openMenu(page, 'View');
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('the server draws the cart from its cookie, in swaps and in the page', async ({ page, context }) => {
  await enter(page);
  await button(page, 'Add Heather honey').click();
  await button(page, 'Add Cave cheese').click();
  await expect(total(page)).toHaveText('€15.50');
  await button(page, 'One more Heather honey').click();
  await expect(total(page)).toHaveText('€22.00');
  await expect(button(page, 'One more Heather honey')).toBeFocused();
  await button(page, 'One fewer Cave cheese').click();
  await expect(total(page)).toHaveText('€13.00');

  expect(await (await context.request.get('/shop')).text()).toContain('Total <b>€13.00</b>');
  await button(page, 'Empty the cart').click();
  await expect(page.getByText('Your cart is empty.')).toBeVisible();
});

test('a second tab follows the cart', async ({ page, context }) => {
  await enter(page);
  const other = await context.newPage();
  await other.goto('/shop');
  await button(page, 'Add Pine needle tea').click();
  await expect(total(other)).toHaveText('€4.00');
});

test('filters and the menu from JSON are saved, and hold after a reload and Back', async ({ page }) => {
  await enter(page);
  await page.getByLabel('Kind').selectOption('Gear');
  await page.getByLabel('In stock').check();
  await openMenu(page, 'View');
  await page.getByLabel('Order').selectOption('Dearest');
  await page.getByLabel('Currency').selectOption('USD');
  const expectFiltered = async () => {
    await expect(names(page)).toHaveText(['Storm lantern', 'Compass "True North"']);
    await expect(page.getByText('$26.40')).toBeVisible();
    await expect(page.getByLabel('Kind')).toHaveValue('Gear');
    await expect(page.locator('summary')).toHaveCount(1);
  };
  await expectFiltered();
  await page.reload();
  await expectFiltered();
  await page.getByRole('link', { name: 'Reading' }).click();
  await page.goBack();
  await expectFiltered();
  await page.getByLabel('Kind').selectOption('All');
  await expect(names(page)).toHaveCount(7);
});

test('a search that looks like markup stays text', async ({ page }) => {
  const search = `"><i x-init="1">'&amp; 100%; é`;
  await enter(page);
  await page.getByLabel('Search').fill('<3');
  await expect(names(page)).toHaveText(['Tent for <3 people']);
  await page.getByLabel('Search').fill(search);
  await expect(page.getByText(`Nothing here matches “${search}”.`)).toBeVisible();
  await page.reload();
  await expect(page.getByLabel('Search')).toHaveAttribute('value', search);
  await expect(page.locator('i')).toHaveCount(0);
});

test('the server ignores cookies that make no sense, and sells no more than its stock', async ({ request }) => {
  const cart = encodeURIComponent(JSON.stringify({ compass: 99, tent: 1, tea: -2, honey: '1', unicorn: 1 }));
  const cookie = `shop_cart=${cart}; shop_kind=%E0%A4%A; shop_order=%22toString%22; shop_currency={; shop_search=7`;
  const text = await (await request.get('/shop', { headers: { cookie } })).text();
  expect(text).toContain('Total <b>€55.50</b>');
  expect(text.match(/class="picture"/g)).toHaveLength(9);
});

test('the shop has no script of its own', async ({ page }) => {
  await page.goto('/shop');
  const scripts = await page.evaluate(() => [...document.scripts].map((el) => el.getAttribute('src') ?? el.type));
  expect(scripts).toEqual(['/htmx/htmx.min.js', '/dist/cabinet.alpine.min.js', 'application/json']);
});
