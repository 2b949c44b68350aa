/** Stands where Excel for Windows puts its own `window.external`. It runs before office.js, in a page or a vm. */
globalThis.installBridge = function installBridge(options) {
  const { execute, listen, locale = 'en-US', theme, platform = 'PC', api = '1.12', speaksGerman } = options;
  const asSafeArray = (items) => ({ toArray: () => items });
  const sets = {
    excelapi: api,
    sharedruntime: '1.1',
    customfunctions: '1.7',
    customfunctionsruntime: '1.3',
    delayforcelledit: '1.1',
  };
  const dark = theme ? theme === 'dark' : globalThis.matchMedia?.('(prefers-color-scheme: dark)').matches;
  const [background, foreground] = dark ? [0x262626, 0xffffff] : [0xffffff, 0x262626];
  const context = {
    GetAppType: () => 1,
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => (speaksGerman ? 'de-DE' : 'en-US'),
    GetAppDataLocale: () => locale,
    GetDocUrl: () => '',
    GetSolutionRef: () => 'dfa',
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetSettings: () => ({ Read() {} }),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: background, bodyForegroundColor: foreground }),
  };
  const handlers = new Map();
  const listening = listen((channel, payload) => {
    for (const handler of handlers.get(channel) ?? []) handler(channel, asSafeArray(payload));
  });
  const external = {
    GetHostInfo: () => 'Excel$Win32$16.01$en-US$$$$3',
    GetLoggingAllowed: () => false,
    GetContext() {
      // Every profile runs the library's Windows build, which is told to give another platform's name.
      globalThis.OfficeExt.HostName.Host.getInstance().platformRemappings.win32 = platform;
      return context;
    },
    RegisterEvent(channel, target, handler, done) {
      handlers.set(channel, [...(handlers.get(channel) ?? []), handler]);
      listening.then(() => done(asSafeArray([0])));
    },
    Execute(method, parameters, done) {
      // It makes office.js refuse whatever is newer than the sets above; it ships switched off.
      globalThis.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      execute(method, parameters).then((answer) => done(asSafeArray(answer)));
    },
  };
  Object.defineProperty(globalThis, 'external', { value: external });
};
