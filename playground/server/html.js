class Markup {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

/** A template tag that escapes every value, except markup that it made itself. `false` and `null` leave nothing. */
export function html(strings, ...values) {
  return new Markup(String.raw({ raw: strings }, ...values.map(render)));
}

/** JSON for the inside of a `<script>`, which no string in it can end. */
export function json(value) {
  return new Markup(JSON.stringify(value).replaceAll('<', '\\u003c'));
}

function render(value) {
  if (Array.isArray(value)) return value.map(render).join('');
  if (value instanceof Markup) return value.text;
  if (value === false || value == null) return '';
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
