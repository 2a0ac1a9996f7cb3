// The build copies preact.js from its WebJar into the page's folder.
export * from 'preact';
