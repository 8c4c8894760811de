// What a file's place in its package says. Paths are relative to the package, with forward slashes.

const TEST_FILE =
  /[.-](?:test|spec|cy|e2e|stories|bench)\.\w+$|(?:^|\/)(?:__\w+__|tests?|specs?|e2e|cypress|test-?utils|\.storybook)\/|(?:^|\/)(?:test|setupTests|(?:jest|vitest)[.-]setup)\.\w+$/;
const TYPE_TEST = /\.(?:test-d|tst)\.\w+$|(?:^|\/)test-dts?\//;
const CONFIG_FILE = /(?:^|\/)(?:[^/]+\.(?:config|conf|workspace)(?:\.[\w-]+)?|\.[\w-]+rc|gulpfile[\w.]*)\.[cm]?[jt]s$/i;
const TOOL_FOLDER = /^(?:scripts?|tools?|tasks|build|bench(?:marks?)?|examples?|migrations|\.github|\.husky)\//;
const SERVER_FOLDER = /^(?:bin|server|backend|api|config|functions|netlify|electron|dist|out)\//;
const SOURCE_FOLDER = /^(?:src|sources?|app|client|frontend|web|ui|renderer|components|pages|assets|resources)\//;
const SHOWS_USE = /(?:^|\/)(?:examples?|samples?|demos?|docs?|bench(?:marks?)?)\//;
const SERVED_FOLDER = /(?:^|\/)(?:public|static|wwwroot)\//;

export const isTestFile = (path: string): boolean => TEST_FILE.test(path);
export const isInTestFolder = (path: string): boolean => /(?:^|\/)(?:tests?|specs?|__tests__)\//.test(path);
export const isTypeTest = (path: string): boolean => TYPE_TEST.test(path);
export const isConfigFile = (path: string): boolean => CONFIG_FILE.test(path);
export const isInToolFolder = (path: string): boolean => TOOL_FOLDER.test(path);
export const isInServerFolder = (path: string): boolean => SERVER_FOLDER.test(path);
export const isInSourceFolder = (path: string): boolean => SOURCE_FOLDER.test(path);
export const showsUse = (path: string): boolean => SHOWS_USE.test(path);
export const isInServedFolder = (path: string): boolean => SERVED_FOLDER.test(path);

/** Tests, configs and scripts: what only the package's developers run. */
export const isTooling = (path: string): boolean => isTestFile(path) || isConfigFile(path) || isInToolFolder(path);

export const isNamedForBrowsers = (path: string): boolean => /(?:^|[/.-])browser[/.]/.test(path);

export const isAsset = (path: string): boolean =>
  /\.(?:s?css|less|sass|vue|svelte|svg|png|jpe?g|gif|webp|html|mdx?)$/.test(path);
