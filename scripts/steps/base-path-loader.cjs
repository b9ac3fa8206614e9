const BUILT_IN = 'process.env.__NEXT_ROUTER_BASEPATH';

/**
 * A Turbopack loader for Next's three base path helpers. See `relocatable.js`.
 * @param {string} source
 * @returns {string}
 */
module.exports = function basePathLoader(source) {
  if (!source.includes(BUILT_IN)) throw new Error(`Next no longer reads its base path from ${BUILT_IN}.`);
  return source.replaceAll(BUILT_IN, 'globalThis.tocsinBasePath');
};
