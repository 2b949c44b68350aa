const fs = require('node:fs');
const path = require('node:path');
const { contentSecurityPolicy } = require('./content-security-policy.cjs');
const { DEVELOPMENT_ADDRESS } = require('./development-address.cjs');

/** These keep their names from one version to the next. A host may serve a page without its ending too. */
const UNVERSIONED = ['taskpane.html', 'taskpane', 'functions.js'];

/** The address as a folder's. Throws unless Office could load an add-in from it. */
exports.siteAddress = function siteAddress(text) {
  const url = URL.canParse(text) && new URL(text);
  if (url?.protocol !== 'https:' || url.username || url.password || /[?#]/.test(text)) {
    throw new Error(`"${text}" is not a plain HTTPS address. Give one such as https://tools.example.com/dfa`);
  }
  return new URL(url.href.replace(/\/?$/, '/'));
};

/** Fills `folder` with the built add-in, a manifest for `address`, and the headers that a host should send. */
exports.writeSite = function writeSite(built, address, folder) {
  const manifest = fs.readFileSync(path.join(__dirname, '../manifest.xml'), 'utf8');
  const headers = [
    `${address.pathname}*`,
    `  Content-Security-Policy: ${contentSecurityPolicy}`,
    '  X-Content-Type-Options: nosniff',
    ...UNVERSIONED.flatMap((file) => [`${address.pathname}${file}`, '  Cache-Control: no-cache']),
    // Office will not show an icon that it may not cache.
    `${address.pathname}assets/*`,
    '  Cache-Control: public, max-age=86400',
    `${address.pathname}functions.json`,
    '  Cache-Control: no-cache',
    '  Access-Control-Allow-Origin: *',
  ];
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(built, folder, { recursive: true });
  fs.writeFileSync(
    path.join(folder, 'manifest.xml'),
    manifest.split(DEVELOPMENT_ADDRESS).join(address.href.replaceAll('&', '&amp;')),
  );
  fs.writeFileSync(path.join(folder, '_headers'), `${headers.join('\n')}\n`);
};
