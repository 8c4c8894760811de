// Every tool that willitload knows. look-up.ts answers questions about them.
import { addedExtensions } from './added-extensions.ts';
import { angular } from './angular.ts';
import { appsScript } from './apps-script.ts';
import { astro } from './astro.ts';
import { atom } from './atom.ts';
import { ava } from './ava.ts';
import { awsSam } from './aws-sam.ts';
import { babel } from './babel.ts';
import { browserExtension } from './browser-extension.ts';
import { browserify } from './browserify.ts';
import { bun } from './bun.ts';
import { bunchee } from './bunchee.ts';
import { coffeescript } from './coffeescript.ts';
import { commitlint } from './commitlint.ts';
import { concurrently } from './concurrently.ts';
import { cordova } from './cordova.ts';
import { coverage } from './coverage.ts';
import { createReactApp } from './create-react-app.ts';
import { crossEnv } from './cross-env.ts';
import { cypress } from './cypress.ts';
import { deno } from './deno.ts';
import { docusaurus } from './docusaurus.ts';
import { dotenvCli } from './dotenv-cli.ts';
import { electron } from './electron.ts';
import { electronVite } from './electron-vite.ts';
import { eleventy } from './eleventy.ts';
import { ember } from './ember.ts';
import { esbuild } from './esbuild.ts';
import { esbuildRegister } from './esbuild-register.ts';
import { eslint } from './eslint.ts';
import { esm } from './esm.ts';
import { expo } from './expo.ts';
import { extensionless } from './extensionless.ts';
import { forever } from './forever.ts';
import { gatsby } from './gatsby.ts';
import { githubAction } from './github-action.ts';
import { gjs } from './gjs.ts';
import { grunt } from './grunt.ts';
import { gulp } from './gulp.ts';
import { hardhat } from './hardhat.ts';
import { jasmine } from './jasmine.ts';
import { jest } from './jest.ts';
import { jiti } from './jiti.ts';
import { k6 } from './k6.ts';
import { karma } from './karma.ts';
import { knex } from './knex.ts';
import { laravelMix } from './laravel-mix.ts';
import { lintStaged } from './lint-staged.ts';
import { meteor } from './meteor.ts';
import { microbundle } from './microbundle.ts';
import { miniProgram } from './mini-program.ts';
import { mocha } from './mocha.ts';
import { ncc } from './ncc.ts';
import { nest } from './nest.ts';
import { netlify } from './netlify.ts';
import { next } from './next.ts';
import { nitro } from './nitro.ts';
import { njs } from './njs.ts';
import { nodeRed } from './node-red.ts';
import { nodemon } from './nodemon.ts';
import { npmRunAll } from './npm-run-all.ts';
import { nuxt } from './nuxt.ts';
import { obsidian } from './obsidian.ts';
import { oxcNode } from './oxc-node.ts';
import { parcel } from './parcel.ts';
import { pathAliases } from './path-aliases.ts';
import { phantomjs } from './phantomjs.ts';
import { pkgroll } from './pkgroll.ts';
import { plasmo } from './plasmo.ts';
import { playwright } from './playwright.ts';
import { pm2 } from './pm2.ts';
import { postcss } from './postcss.ts';
import { preconstruct } from './preconstruct.ts';
import { prettier } from './prettier.ts';
import { proxyquire } from './proxyquire.ts';
import { quasar } from './quasar.ts';
import { quickjs } from './quickjs.ts';
import { qunit } from './qunit.ts';
import { reactNative } from './react-native.ts';
import { redwood } from './redwood.ts';
import { remix } from './remix.ts';
import { rolldown } from './rolldown.ts';
import { rollup } from './rollup.ts';
import { rsbuild } from './rsbuild.ts';
import { rspack } from './rspack.ts';
import { rstest } from './rstest.ts';
import { semanticRelease } from './semantic-release.ts';
import { serverless } from './serverless.ts';
import { shell } from './shell.ts';
import { snowpack } from './snowpack.ts';
import { solidStart } from './solid-start.ts';
import { sourceMapSupport } from './source-map-support.ts';
import { stencil } from './stencil.ts';
import { storybook } from './storybook.ts';
import { stylelint } from './stylelint.ts';
import { sucrase } from './sucrase.ts';
import { sveltekit } from './sveltekit.ts';
import { swc } from './swc.ts';
import { swcNode } from './swc-node.ts';
import { tailwind } from './tailwind.ts';
import { tanstackStart } from './tanstack-start.ts';
import { tap } from './tap.ts';
import { tape } from './tape.ts';
import type { Tool } from './tool.ts';
import { tsNode } from './ts-node.ts';
import { tsd } from './tsd.ts';
import { tsdown } from './tsdown.ts';
import { tsdx } from './tsdx.ts';
import { tsimp } from './tsimp.ts';
import { tsm } from './tsm.ts';
import { tstyche } from './tstyche.ts';
import { tsup } from './tsup.ts';
import { tsx } from './tsx.ts';
import { typescript } from './typescript.ts';
import { uiLibraries } from './ui-libraries.ts';
import { umi } from './umi.ts';
import { unbuild } from './unbuild.ts';
import { unocss } from './unocss.ts';
import { uvu } from './uvu.ts';
import { vite } from './vite.ts';
import { viteNode } from './vite-node.ts';
import { vitepress } from './vitepress.ts';
import { vitest } from './vitest.ts';
import { vscode } from './extension-host.ts';
import { vueCli } from './vue-cli.ts';
import { vuepress } from './vuepress.ts';
import { webDevServer } from './web-dev-server.ts';
import { webTestRunner } from './web-test-runner.ts';
import { webpack } from './webpack.ts';
import { webpackEncore } from './webpack-encore.ts';
import { wordpressScripts } from './wordpress-scripts.ts';
import { wrangler } from './wrangler.ts';
import { wxt } from './wxt.ts';
import { yarn } from './yarn.ts';

/** Of two tools with the same role, the earlier one is named where a package uses both. */
export const TOOLS: readonly Tool[] = [
  next,
  nuxt,
  astro,
  gatsby,
  expo,
  reactNative,
  createReactApp,
  sveltekit,
  angular,
  remix,
  vueCli,
  docusaurus,
  quasar,
  ember,
  stencil,
  redwood,
  solidStart,
  tanstackStart,
  vitepress,
  vuepress,
  electronVite,
  wxt,
  plasmo,
  umi,
  nitro,
  meteor,
  vite,
  webpack,
  rollup,
  rolldown,
  esbuild,
  parcel,
  browserify,
  tsup,
  tsdown,
  unbuild,
  microbundle,
  tsdx,
  pkgroll,
  bunchee,
  snowpack,
  laravelMix,
  webpackEncore,
  wordpressScripts,
  ncc,
  rspack,
  rsbuild,
  preconstruct,
  webDevServer,
  wrangler,
  babel,
  swc,
  sucrase,
  esm,
  tsx,
  tsNode,
  jiti,
  viteNode,
  tsimp,
  tsm,
  esbuildRegister,
  swcNode,
  oxcNode,
  extensionless,
  coffeescript,
  sourceMapSupport,
  vitest,
  jest,
  playwright,
  cypress,
  karma,
  webTestRunner,
  storybook,
  rstest,
  tsd,
  tstyche,
  mocha,
  ava,
  jasmine,
  tape,
  tap,
  uvu,
  qunit,
  typescript,
  nest,
  pathAliases,
  addedExtensions,
  nodemon,
  crossEnv,
  dotenvCli,
  concurrently,
  npmRunAll,
  coverage,
  shell,
  pm2,
  nodeRed,
  proxyquire,
  forever,
  githubAction,
  serverless,
  awsSam,
  netlify,
  eslint,
  prettier,
  stylelint,
  postcss,
  tailwind,
  unocss,
  gulp,
  grunt,
  eleventy,
  knex,
  hardhat,
  lintStaged,
  commitlint,
  semanticRelease,
  electron,
  vscode,
  bun,
  deno,
  k6,
  gjs,
  quickjs,
  njs,
  phantomjs,
  appsScript,
  browserExtension,
  cordova,
  miniProgram,
  atom,
  obsidian,
  yarn,
  uiLibraries,
];
