/** Prices are in cents of a euro. */
export const products = [
  { id: 'lantern', name: 'Storm lantern', kind: 'Gear', picture: '🏮', price: 2400, stock: 6 },
  { id: 'compass', name: 'Compass "True North"', kind: 'Gear', picture: '🧭', price: 1850, stock: 3 },
  { id: 'tent', name: 'Tent for <3 people', kind: 'Gear', picture: '⛺', price: 12_900, stock: 0 },
  { id: 'boots', name: 'Bog & boulder boots', kind: 'Clothes', picture: '🥾', price: 8900, stock: 4 },
  { id: 'scarf', name: "Keeper's scarf", kind: 'Clothes', picture: '🧣', price: 2200, stock: 9 },
  { id: 'gloves', name: 'Wool gloves', kind: 'Clothes', picture: '🧤', price: 1500, stock: 0 },
  { id: 'honey', name: 'Heather honey', kind: 'Food', picture: '🍯', price: 650, stock: 12 },
  { id: 'cheese', name: 'Cave cheese', kind: 'Food', picture: '🧀', price: 900, stock: 5 },
  { id: 'tea', name: 'Pine needle tea', kind: 'Food', picture: '🍵', price: 400, stock: 20 },
];

// In each of these, the first is the default.
export const kinds = ['All', ...new Set(products.map(({ kind }) => kind))];

export const orders = {
  Name: (first, second) => first.name.localeCompare(second.name, 'en'),
  Cheapest: (first, second) => first.price - second.price,
  Dearest: (first, second) => second.price - first.price,
};

/** Made-up rates. */
export const currencies = { EUR: 1, USD: 1.1, GBP: 0.85 };
