// What Kura's console offers the script of an extension.
window.extensionRegistry = {
  registerExtension: extension => extension.onLoad({
    getXSRFToken: ({onSuccess}) => setTimeout(() => onSuccess('kura-token')),
    addSidenavComponent(name, icon, factory) {
      const entry = Object.assign(document.createElement('button'), {textContent: name});
      entry.onclick = () => document.querySelector('#content').replaceChildren(factory.buildWidget());
      document.querySelector('#menu').append(entry);
    },
  }),
};
