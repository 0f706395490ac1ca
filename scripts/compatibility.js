// Finds what the built files use and one of our oldest browsers lacks, by MDN's compatibility data.
import data from '@mdn/browser-compat-data' with { type: 'json' };
import { transform } from 'lightningcss';
import { parseAst } from 'vite';
import { oldestBrowsers } from './browsers.js';

const interfaces = Object.assign(Object.create(null), data.api, data.javascript.builtins);

/** The newer features that a script names. `whole` is the program that it is a part of. The build lowers syntax. */
export function newerInScript(code, whole = code) {
  const found = new Set();
  const check = (name, features) => {
    if (features.length && !features.some(isEverywhere)) found.add(name);
  };
  const tree = parseAst(code);
  const own = namesDefinedIn(parseAst(whole));
  walk(tree, (node) => {
    if (node.type === 'NewExpression' && node.callee.type === 'Identifier')
      check(node.callee.name, globalsNamed(node.callee.name));
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier')
      check(node.callee.name, globalsNamed(node.callee.name));
    if (node.type === 'Literal' && node.regex?.flags.includes('v')) found.add('RegExp flag v');
    if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return;
    const { name: owner = '' } = node.object;
    const { name } = node.property;
    const members = interfaces[owner];
    const staticMember = members?.[`${name}_static`] ?? members?.[name];
    if (members) check(owner, [members]);
    if (staticMember) check(`${owner}.${name}`, [staticMember]);
    // The type of any other object is unknown, so a name passes if it is old enough on something.
    else if (!own.has(name)) check(name, featuresNamed(name));
  });
  return [...found];
}

/** The newer properties, keywords, functions, units, selectors and at-rules in a stylesheet. */
export function newerInStyles(code) {
  const found = new Set();
  const check = (name, feature) => {
    if (feature && !isEverywhere(feature, code, name)) found.add(name);
  };
  const { properties, selectors, types, 'at-rules': atRules } = data.css;
  const typesByName = new Map(Object.values(types).flatMap(Object.entries).concat(Object.entries(types)));
  // Printed again, it has one declaration a line.
  const text = transform({ filename: 'styles.css', code: Buffer.from(code) }).code.toString();

  for (const line of text.split('\n')) {
    const [, property, value] = /^\s*([\w-]+): (.*);$/.exec(line) ?? [];
    for (const [, name] of (value ?? '').matchAll(/([a-z][\w-]*)\(/g)) check(`${name}()`, typesByName.get(name));
    for (const [, unit] of (value ?? '').matchAll(/\d([a-z]+)\b/g)) check(unit, types.length[unit]);
    if (property) {
      check(property, properties[property]);
      for (const keyword of value.split(/[\s,]+/)) check(`${property}: ${keyword}`, properties[property]?.[keyword]);
    } else if (line.trim().startsWith('@')) {
      const [, rule] = /@([\w-]+)/.exec(line);
      check(`@${rule}`, atRules[rule]);
      for (const [, name] of line.matchAll(/\(([\w-]+)/g)) check(`@${rule} (${name})`, atRules[rule]?.[name]);
    } else {
      for (const [written, name] of line.matchAll(/(?<!\\)::?([\w-]+)/g)) check(written, selectors[name]);
      if (line.includes('&')) check('nesting', selectors.nesting);
    }
  }
  return [...found];
}

const membersByName = new Map();
for (const members of Object.values(interfaces)) {
  for (const [name, feature] of Object.entries(members)) {
    if (name !== '__compat') membersByName.set(name, [...(membersByName.get(name) ?? []), feature]);
  }
}

function featuresNamed(name) {
  const style = data.css.properties[name.replace(/[A-Z]/g, '-$&').toLowerCase()];
  return [...(membersByName.get(name) ?? []), interfaces[name], style].filter((feature) => feature?.__compat);
}

/** The script's own methods and fields, which may share a name with a browser's. */
function namesDefinedIn(tree) {
  const names = new Set();
  walk(tree, ({ type, key, left }) => {
    if (/^(Property|MethodDefinition|PropertyDefinition)$/.test(type)) names.add(key.name);
    if (type === 'AssignmentExpression' && left.object?.type === 'ThisExpression') names.add(left.property.name);
  });
  return names;
}

function globalsNamed(name) {
  // Names as short as this are the minifier's.
  return name.length < 3 ? [] : [interfaces[name], data.api.Window[name]].filter(Boolean);
}

/** A feature with a vendor's prefix counts where `styles` has the prefixed name too. */
function isEverywhere({ __compat }, styles, name) {
  const isUsable = ({ flags, prefix, alternative_name: alias }) =>
    !flags && !alias && (!prefix || (typeof styles === 'string' && styles.includes(prefix + name.split(':')[0])));
  return Object.entries(oldestBrowsers).every(([browser, oldest]) =>
    [__compat?.support[browser] ?? []]
      .flat()
      .some(
        (entry) => isUsable(entry) && isAtMost(entry.version_added, oldest) && !isAtMost(entry.version_removed, oldest),
      ),
  );
}

function isAtMost(version, limit) {
  if (!version || version === 'preview') return false;
  return version.replace('≤', '').localeCompare(limit, 'en', { numeric: true }) <= 0;
}

function walk(node, visit) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) visit(node);
  for (const child of Object.values(node)) walk(child, visit);
}
