const english = {
  /** What a screen reader calls a dialog that has no `aria-label`. */
  dialog: 'Dialog',
  /** What a screen reader calls a dialog's list of choices. */
  choices: 'Choices',
  /** What a screen reader hears after a page that another follows. */
  more: 'More follows.',
  /** The title of `x-menu.mods`. */
  mods: 'Mods',
  /** A `key` option that waits for a key. */
  pressKey: 'Press a key…',
  /** A `key` option without a value. */
  noKey: 'Not set',
};

/** Every text that the plugin itself shows or has read out. */
export type Wording = typeof english;

export function word(settings: { wording?: Partial<Wording> }, name: keyof Wording): string {
  return settings.wording?.[name] ?? english[name];
}
