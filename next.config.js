/** @type {import('next').NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  allowedDevOrigins: ['127.0.0.1'],
  images: { unoptimized: true },
  // Unset during a build, and set by the web process before it starts Next.
  assetPrefix: Reflect.get(globalThis, 'tocsinBasePath'),
  turbopack: {
    root: import.meta.dirname,
    rules: {
      '*-base-path.js': {
        condition: { path: /next\/dist\/(esm\/)?client\/(add|has|remove)-base-path\.js$/ },
        loaders: ['./scripts/steps/base-path-loader.cjs'],
      },
    },
  },
  // `.ci/run` checks types. Next leaves alone a tsconfig that extends another, and rewrites any other.
  typescript: { ignoreBuildErrors: true, tsconfigPath: 'tsconfig.next.json' },
  experimental: {
    agentUpgrade: false,
    mcpServer: false,
    // Nothing reads them, and they are most of what a build writes.
    turbopackSourceMaps: process.env.NODE_ENV !== 'production',
    serverActions: { bodySizeLimit: '5mb' },
    // Most pages are never opened between two alerts; they load when first asked for.
    preloadEntriesOnStart: false,
  },
};

export default config;
