// Installs what is missing. It runs before any package is there, so it imports only Node's own modules at the top.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, findProgram, testPrograms } from './programs.js';

const root = join(import.meta.dirname, '..');

// By the language code that fontconfig knows each script by.
const fonts = {
  ja: 'fonts-noto-cjk',
  'zh-cn': 'fonts-noto-cjk',
  th: 'fonts-noto-core',
  ar: 'fonts-noto-core',
  'und-zsye': 'fonts-noto-color-emoji',
};
let hasAptLists = false;

installPackages();
if (process.argv.includes('--browser')) {
  await installChromium();
  installFonts();
  if (process.env.CI) installTestPrograms();
}

function installPackages() {
  const isInstalled = ([folder, { version, optional }]) => {
    const manifest = join(root, folder, 'package.json');
    return !folder || (existsSync(manifest) ? readJson(manifest).version === version : optional);
  };
  if (Object.entries(readJson(join(root, 'package-lock.json')).packages).every(isInstalled)) return;
  console.log('Installing npm packages…');
  // No dependency needs an install script, and ours would only build once more.
  if (!run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund')) {
    fail('Could not install the npm packages. Mend what npm reports above, then try again.');
  }
}

async function installChromium() {
  const named = process.env.CHROMIUM_PATH;
  if (named && !existsSync(named)) fail(`CHROMIUM_PATH is ${named}, where there is no file. Correct it or unset it.`);
  if (findChromium()) return;
  const { chromium } = await import('@playwright/test');
  if (existsSync(chromium.executablePath())) return;
  // Ubuntu's package only points to a snap.
  const isDebian = existsSync('/etc/os-release') && /^ID="?debian/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (isDebian && aptInstall(['chromium']) && findChromium()) return;
  console.log("Downloading Playwright's Chromium…");
  if (!run('npx', 'playwright', 'install', 'chromium')) {
    fail('Could not install Chromium. Install it or Chrome yourself, and put it on PATH or name it in CHROMIUM_PATH.');
  }
}

/** macOS and Windows come with these fonts. */
function installFonts() {
  if (process.platform !== 'linux') return;
  const isCovered = (language) => spawnSync('fc-list', [`:lang=${language}`, 'family']).stdout?.length;
  const missing = [...new Set(Object.keys(fonts).flatMap((language) => (isCovered(language) ? [] : fonts[language])))];
  if (missing.length && !aptInstall(['fontconfig', ...missing])) {
    console.warn(`Tests of CJK, Thai, Arabic and emoji text may fail without these fonts: ${missing.join(', ')}.`);
  }
}

function installTestPrograms() {
  const missing = Object.values(testPrograms).filter(({ names }) => !findProgram(...names));
  const packages = missing.map(({ debian }) => debian);
  if (packages.length && !aptInstall(packages)) {
    fail(`CI runs every test, and could not install these Debian packages: ${packages.join(', ')}.`);
  }
}

/** Returns `false` where there is no apt, or no right to use it without a password. */
function aptInstall(packages) {
  const isRoot = process.getuid?.() === 0;
  if (!findProgram('apt-get') || !(isRoot || findProgram('sudo'))) return false;
  const apt = [...(isRoot ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  console.log(`Installing ${packages.join(', ')}…`);
  hasAptLists ||= run(...apt, 'update');
  return run(...apt, 'install', '-y', ...packages);
}

function run(command, ...args) {
  // On Windows, npm and npx are batch files.
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;
}

function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
