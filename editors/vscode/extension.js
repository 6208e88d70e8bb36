// Starts `cpc lsp` for CP files.
const {workspace} = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const [command, ...args] = workspace.getConfiguration('cp').get('server');
  client = new LanguageClient('cp', 'CP', {command, args}, {documentSelector: ['cp']});
  return client.start();
};

exports.deactivate = () => client?.stop();
