declare module '@alpinejs/persist' {
  export default function persist(Alpine: object): void;
}
