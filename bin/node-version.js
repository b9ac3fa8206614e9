// Runs before anything else, so it keeps to syntax that an old Node can read.

/** @returns {void} */
export function requireSupportedNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  // The releases that can `require` an ES module, as several dependencies do.
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  console.error(`Tocsin needs Node.js 20.19, 22.12 or newer, and this is ${process.versions.node}.`);
  process.exit(1);
}
