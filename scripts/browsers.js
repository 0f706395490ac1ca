import { Features } from 'lightningcss';

/** The oldest browsers that we serve, by their names in MDN's compatibility data. */
export const oldestBrowsers = { chrome: '111', firefox: '128', safari: '16.4', safari_ios: '16.4' };

export const cssTarget = Object.entries(oldestBrowsers).map(([name, version]) => name.replace('safari_', '') + version);

// The build's stand-in for light-dark() cannot follow a scheme that is set through a variable. theme.css has its own.
export const css = { lightningcss: { exclude: Features.LightDark } };
