// @ts-check
// Adds PROFIBUS to the side menu of Kura's console, which loads this once for each page.
{
  const page = new URL('editor/index.html', /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

  /** The console builds the entry anew for each click. The frame is not kept, so that leaving ends a test. @param {any} context */
  const frameFor = context => {
    const frame = window.top?.document.createElement('iframe') ?? document.createElement('iframe');
    frame.title = 'PROFIBUS';
    frame.style.cssText = 'width: 100%; height: calc(100vh - 110px); min-height: 500px; border: 0';
    context.getXSRFToken({
      onSuccess: (/** @type {string} */ token) => {
        frame.dataset.token = token;
        frame.src = page;
      },
      onFailure: () => frame.replaceWith('The session has ended: log in again.'),
    });
    return frame;
  };

  /** @type {any} */ (window.top).extensionRegistry.registerExtension({
    id: 'io.profibus4j.kura.console',
    onLoad: (/** @type {any} */ context) => context.addSidenavComponent('PROFIBUS', 'SITEMAP', {buildWidget: () => frameFor(context)}),
  });
}
