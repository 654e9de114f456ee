import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, scratch } from '../../support/run.js';

const JARS = [
  ...['arq', 'base', 'cmds', 'core', 'iri', 'shacl'].map((part) => `jena-${part}`),
  ...['cli', 'codec', 'compress', 'csv', 'io', 'lang3', 'logging'].map((part) => `commons-${part}`),
  ...['core', 'databind', 'annotations'].map((part) => `jackson-${part}`),
  ...['slf4j-api', 'slf4j-simple', 'guava', 'gson', 'httpclient', 'httpcore', 'thrift', 'protobuf'],
  ...['jsonld-java', 'titanium-json-ld', 'jakarta.json-api', 'dexx.collection', 'httpclient-cache'],
].map((name) => `/usr/share/java/${name}.jar`);

let messages;

/** Runs a command of Debian's Jena, such as `riotcmd.riot` or `shacl.shacl`. */
export function jena(command, args, options) {
  // As packaged, Jena looks for Xerces's message bundles under a path that its jar does not have.
  if (!messages || !existsSync(messages)) {
    messages = scratch();
    execFileSync('unzip', ['-q', '/usr/share/java/jena-core.jar', 'org/apache/jena/ext/xerces/*', '-d', messages]);
  }
  const classPath = [join(messages, 'org/apache/jena/ext'), ...JARS].join(delimiter);
  return run('java', ['-Dfile.encoding=UTF-8', '-XX:TieredStopAtLevel=1', '-cp', classPath, command, ...args], options);
}
